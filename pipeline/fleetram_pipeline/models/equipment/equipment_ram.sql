-- One row for each ship and equipment.
SELECT * FROM equipment_figures WHERE ship_id IS NOT NULL AND year IS NULL
