-- The incoming rows against those that their own file delivered before. A row that is new or changed has no `id`, and
-- a stored one that has not come again, word for word, has no `position`. Those that stand as they did are left out.
CREATE OR REPLACE TEMP TABLE differences AS
SELECT old.id, new.position, new.sheet, new.row_number
FROM incoming AS new
FULL JOIN (SELECT rowid AS id, * FROM {records} WHERE file = $file) AS old ON {same_content}
WHERE old.id IS NULL OR new.position IS NULL
    OR old.row_number <> new.row_number OR old.sheet IS DISTINCT FROM new.sheet
