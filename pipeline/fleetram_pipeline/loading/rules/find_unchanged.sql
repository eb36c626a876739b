-- The stored rows that their own file has delivered again, word for word, though perhaps in another place.
CREATE OR REPLACE TEMP TABLE unchanged AS
SELECT
    old.rowid AS id,
    new.position,
    new.sheet,
    new.row_number,
    old.row_number <> new.row_number OR old.sheet IS DISTINCT FROM new.sheet AS moved
FROM {records} AS old
JOIN incoming AS new ON {same_content}
WHERE old.file = $file
