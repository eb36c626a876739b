-- One row for each class.
SELECT * FROM ship_figures WHERE ship_class IS NOT NULL AND ship_id IS NULL
