-- One row for each of the $1 equipment, by class, that kept ships down longest; emergency yard time counts.
SELECT
    ship_class,
    equipment_id,
    sum(repair_hours) AS repair_hours,
    sum(logistics_hours) AS logistics_hours,
    sum(emergency_yard_hours) AS emergency_yard_hours,
    sum(down_hours + emergency_yard_hours) AS charged_hours
FROM downtime_drivers
JOIN windows USING (ship_id)
GROUP BY ship_class, equipment_id
ORDER BY charged_hours DESC, ship_class, equipment_id
LIMIT $1
