-- A ship's five greatest drivers of downtime.
SELECT equipment_id, part_id, name, name_ko, failures, repair_hours, logistics_hours, down_hours
FROM downtime_drivers
WHERE ship_id = ? AND down_hours > 0
ORDER BY rank
LIMIT 5
