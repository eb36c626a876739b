-- One row for each ship and year.
SELECT * FROM ship_figures WHERE year IS NOT NULL
