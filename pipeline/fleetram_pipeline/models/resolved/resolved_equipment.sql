-- One row for each row of records.equipment.
-- A view.
SELECT * FROM records.equipment
