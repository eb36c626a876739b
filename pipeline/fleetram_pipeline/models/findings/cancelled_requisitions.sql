-- One row, if the ledger has requisitions that were cancelled before they were received in full.
SELECT count(*) AS requisitions, min(place(file, sheet, row_number)) AS place
FROM ledger_requisitions
WHERE state = 'cancelled'
HAVING count(*) > 0
