-- One row: the last twelve months of the ship's window, and her operating hours in them at each ship failure.
WITH days AS (
    SELECT min(day) AS first_day, max(day) AS last_day, min(age_hours) AS start_hours, fsum(hours) AS observed_hours
    FROM ship_clock
    JOIN windows USING (ship_id)
    WHERE ship_id = getvariable('ship_id') AND day >= windows.last_day + 1 - INTERVAL 1 YEAR
)

SELECT
    first_day,
    last_day,
    observed_hours,
    coalesce(list(age_hours - start_hours) FILTER (age_hours IS NOT NULL), []) AS failure_hours
FROM days
LEFT JOIN failure_ages
    ON ship_id = getvariable('ship_id') AND outcome = 'ship_failure' AND occurred_at >= day_start(first_day)
GROUP BY first_day, last_day, observed_hours
