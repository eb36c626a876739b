-- One row for each row of records.operations.
-- A view.
SELECT * FROM records.operations
