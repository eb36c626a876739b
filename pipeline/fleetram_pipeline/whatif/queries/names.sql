-- One row for each part and each equipment among the ids $1, with its names.
SELECT 'stock' AS lever, part_id AS target, name, name_ko
FROM part_names
WHERE part_id IN $1::TEXT[]
UNION ALL
SELECT 'cure', equipment_id, min(name), min(name_ko)
FROM class_equipment_ram
WHERE equipment_id IN $1::TEXT[]
GROUP BY equipment_id
