-- An unchanged row is found where its file now has it.
UPDATE {records} AS old
SET sheet = new.sheet, row_number = new.row_number
FROM differences AS new
WHERE old.rowid = new.id AND position IS NOT NULL
