-- One row for each consumption line.
-- A view.
SELECT *, rowid AS line_key FROM records.consumption
