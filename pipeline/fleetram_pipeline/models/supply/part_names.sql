-- One row for each surveyed part: its names and price, from its row for any equipment if that has them.
SELECT
    part_id,
    arg_min(name, coalesce(equipment_id, '')) AS name,
    arg_min(name_ko, coalesce(equipment_id, '')) AS name_ko,
    arg_min(unit_price, coalesce(equipment_id, '')) AS unit_price
FROM resolved_parts
GROUP BY part_id
