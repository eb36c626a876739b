-- One row for each rating that part $1 has on equipment $2; the one that counts first.
FROM resolved_parts WHERE part_id = $1 AND coalesce(equipment_id, $2) = $2 ORDER BY equipment_id NULLS LAST
