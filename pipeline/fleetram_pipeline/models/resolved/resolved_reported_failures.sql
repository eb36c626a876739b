-- One row for each row of records.reported_failures.
-- A view.
SELECT * FROM records.reported_failures
