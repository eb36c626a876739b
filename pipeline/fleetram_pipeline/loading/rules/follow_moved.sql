-- An unchanged row is found where its file now has it.
UPDATE {records} AS old
SET sheet = new.sheet, row_number = new.row_number
FROM differences AS new
WHERE old.rowid = new.stored_row AND new.position IS NOT NULL
