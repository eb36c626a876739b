-- The incoming rows against those of their file's last delivery. Those that stand as they did are left out.
-- A new or changed row has no `stored_row`, and a stored one that has not come again, word for word, has no `position`.
CREATE OR REPLACE TEMP TABLE differences AS
SELECT old.stored_row, new.position, new.sheet, new.row_number
FROM incoming AS new
FULL JOIN (SELECT rowid AS stored_row, {columns} FROM {records} WHERE delivery = $previous) AS old ON {same_content}
WHERE old.stored_row IS NULL OR new.position IS NULL
    OR old.row_number <> new.row_number OR old.sheet IS DISTINCT FROM new.sheet
