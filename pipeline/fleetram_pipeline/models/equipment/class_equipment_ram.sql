-- One row for each class and equipment.
SELECT * FROM equipment_figures WHERE ship_id IS NULL
