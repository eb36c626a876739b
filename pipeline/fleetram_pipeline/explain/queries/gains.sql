-- The five parts that a ship does not yet stock and that would have won her most.
SELECT part_id, name, name_ko, failures, waited_hours, gain_hours, potential_gain_hours, unit_price
FROM stocking_gains
WHERE ship_id = ? AND potential_gain_hours > 0 AND NOT now_stocked
ORDER BY rank
LIMIT 5
