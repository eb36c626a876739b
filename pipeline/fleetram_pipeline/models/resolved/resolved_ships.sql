-- One row for each row of records.ships.
-- A view.
SELECT * FROM records.ships
