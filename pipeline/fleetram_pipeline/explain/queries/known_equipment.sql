-- One row for each equipment of ship $1 that has figures or lines.
SELECT equipment_id FROM equipment_ram WHERE ship_id = $1
UNION
SELECT equipment_id FROM lines WHERE ship_id = $1
