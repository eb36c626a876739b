-- One row for each row of records.operating_hours.
-- A view.
SELECT * FROM records.operating_hours
