-- One row for each ship and each day of her window: its operating hours, and her age as it begins.
WITH calendar AS (
    SELECT ship_id, first_day + unnest(range(last_day - first_day + 1))::INTEGER AS day FROM windows
)

SELECT
    ship_id,
    day,
    coalesce(ship_days.hours, 0) AS hours,
    ship_days.hours IS NOT NULL AS recorded,
    overlapped,
    start_age_hours + coalesce(sum(ship_days.hours) OVER earlier, 0) AS age_hours
FROM calendar
JOIN ship_ages USING (ship_id)
LEFT JOIN ship_days USING (ship_id, day)
WINDOW earlier AS (PARTITION BY ship_id ORDER BY day ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
