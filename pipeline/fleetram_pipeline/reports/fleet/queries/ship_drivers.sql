-- One row for each of a ship's $1 greatest causes of downtime, an equipment and a part.
SELECT driver.*, ship_class
FROM downtime_drivers AS driver
JOIN windows USING (ship_id)
WHERE rank <= $1
ORDER BY ship_id, rank
