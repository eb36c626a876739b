-- One row for each ship with a window: her age in operating hours at its start and at its end.
WITH before AS (
    SELECT ship_id, min(day) AS hours_from, coalesce(fsum(hours) FILTER (day < first_day), 0) AS hours
    FROM ship_days
    JOIN windows USING (ship_id)
    GROUP BY ship_id
),

within AS (
    SELECT ship_id, fsum(operating_hours) AS hours FROM ship_years GROUP BY ship_id
)

SELECT
    ship_id,
    ship_class,
    in_service_on,
    retired_on,
    hours_from,
    prior_hours IS NOT NULL OR coalesce(hours_from <= in_service_on + INTERVAL 1 YEAR, true) AS age_known,
    round(coalesce(prior_hours, 0) + coalesce(before.hours, 0), 9) AS start_age_hours,
    start_age_hours + within.hours AS end_age_hours
FROM resolved_ships
JOIN within USING (ship_id)
LEFT JOIN before USING (ship_id)
