-- One row for each row of records.duty_cycles.
-- A view.
SELECT * FROM records.duty_cycles
