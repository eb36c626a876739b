-- One row for each ship and equipment: the hours that it kept her down.
SELECT
    ship_id,
    ship_class,
    equipment_id,
    sum(repair_hours) AS repair_hours,
    sum(logistics_hours) AS logistics_hours,
    sum(emergency_yard_hours) AS emergency_yard_hours,
    sum(down_hours + emergency_yard_hours) AS charged_hours
FROM downtime_drivers
JOIN windows USING (ship_id)
GROUP BY ALL
HAVING charged_hours > 0
ORDER BY charged_hours DESC, ship_id, equipment_id
