-- One row for each row of records.pms_records.
-- A view.
SELECT * FROM records.pms_records
