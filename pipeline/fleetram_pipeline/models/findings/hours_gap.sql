-- One row for each ship with days in her window that no row of operating_hours covers.
SELECT ship_id, count(*) AS days, min(day) AS first_day
FROM ship_clock
WHERE NOT recorded
GROUP BY ship_id
