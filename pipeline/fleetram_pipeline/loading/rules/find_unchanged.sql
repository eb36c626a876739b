-- The stored rows that their own file has delivered again, word for word.
CREATE OR REPLACE TEMP TABLE unchanged AS
SELECT old.rowid AS id, new.position, new.sheet, new.row_number
FROM {records} AS old
JOIN incoming AS new ON {same_content}
WHERE old.file = $file
