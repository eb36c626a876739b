-- One row for each row of records.requisitions.
-- A view.
SELECT * FROM records.requisitions
