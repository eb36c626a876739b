-- One row for each equipment that lies below itself.
SELECT ship_class, equipment_id, parent_id, place(file, sheet, row_number) AS place
FROM resolved_equipment
SEMI JOIN (FROM equipment_ancestors WHERE ancestor_id = equipment_id) USING (ship_class, equipment_id)
