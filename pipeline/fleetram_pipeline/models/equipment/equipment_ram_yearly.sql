-- One row for each ship, equipment and year.
SELECT * FROM equipment_figures WHERE year IS NOT NULL
