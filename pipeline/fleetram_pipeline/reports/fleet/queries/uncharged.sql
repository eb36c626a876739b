-- One row for each ship: her emergency yard hours in periods with no ship failure, which are charged to no equipment.
SELECT
    ship_id,
    round(ship_ram.emergency_yard_hours - coalesce(sum(driver.emergency_yard_hours), 0), 3) AS uncharged_hours
FROM ship_ram
LEFT JOIN downtime_drivers AS driver USING (ship_id)
GROUP BY ship_id, ship_ram.emergency_yard_hours
