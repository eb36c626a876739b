-- One row for each ship and equipment; the highest failure rate comes first.
SELECT ram.ship_class, ship_id, equipment_id, ram.failures, mtbf_hours, ao, shrunken_rate
FROM equipment_ram AS ram
LEFT JOIN equipment_rates USING (ship_id, equipment_id)
ORDER BY shrunken_rate DESC, ship_id
