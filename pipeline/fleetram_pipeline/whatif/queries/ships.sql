-- One row for each ship that has an Ao: her window, in microseconds, and her downtime as the run found it.
SELECT
    ship_id,
    ship_ram.ship_class,
    epoch_us(day_start(first_day)) AS opens,
    epoch_us(day_end(last_day)) AS closes,
    down_hours AS recorded_down_hours
FROM ship_ram
JOIN windows USING (ship_id)
WHERE ao IS NOT NULL
ORDER BY ship_id
