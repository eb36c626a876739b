-- One row for each row of records.parts.
-- A view.
SELECT * FROM records.parts
