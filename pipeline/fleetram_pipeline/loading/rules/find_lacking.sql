-- Earlier editions' rows that this delivery has no row for: not even a rejected one, which replaces nothing.
-- A rejected row's unread cell may be any value; but a row with no readable key at all protects nothing.
CREATE OR REPLACE TEMP TABLE lacking AS
SELECT old.rowid AS stored_row
FROM {among} AS old
WHERE old.delivery IN (FROM earlier_editions) AND {counts}
    AND NOT EXISTS (FROM {offered} AS new WHERE {same_key})
    AND NOT EXISTS (FROM rejected AS new WHERE {could_be_same_key} AND ({some_key_is_read}))
