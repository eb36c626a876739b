-- One row for each of a ship's $1 greatest causes of downtime, an equipment and a part; emergency yard time counts.
SELECT driver.*, ship_class, down_hours + emergency_yard_hours AS charged_hours
FROM downtime_drivers AS driver
JOIN windows USING (ship_id)
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY charged_hours DESC, rank) <= $1
ORDER BY ship_id, charged_hours DESC, rank
