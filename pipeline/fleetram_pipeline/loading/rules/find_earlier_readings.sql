-- The stored rows that an earlier release made of rows which are now read under another key.
-- What that release did not read is blanked or cut, and the rows that are then equal are numbered afresh.
CREATE OR REPLACE TEMP TABLE {found} AS
WITH once AS (
    SELECT * REPLACE ({as_once_read}) FROM delivered
),

numbered AS (
    SELECT *, {repeat} AS repeat_once FROM once AS new
),

stale AS (
    SELECT rowid AS stored_row, {columns} FROM {among} AS old
    SEMI JOIN earlier_deliveries USING (delivery)
    ANTI JOIN delivered AS new ON {same_key}
    WHERE {counts}
)

SELECT old.stored_row, old.delivery, new.position
FROM stale AS old
JOIN numbered AS new ON {same_key_once}
