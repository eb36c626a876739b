-- One row for each row of records.overrides.
-- A view.
SELECT * FROM records.overrides
