-- One row, for the whole fleet.
SELECT * FROM ship_figures WHERE ship_class IS NULL
