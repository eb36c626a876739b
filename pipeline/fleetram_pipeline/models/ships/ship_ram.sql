-- One row for each ship.
SELECT * FROM ship_figures WHERE ship_id IS NOT NULL AND year IS NULL
