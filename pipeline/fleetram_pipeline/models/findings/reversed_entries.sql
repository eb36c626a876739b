-- One row, if entries of the ledger reverse earlier ones.
SELECT count(*) AS entries, min(place(file, sheet, row_number)) AS place
FROM netted_entries
WHERE reverses
HAVING entries > 0
