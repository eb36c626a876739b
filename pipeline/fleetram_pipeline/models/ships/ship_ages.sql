-- One row for each ship with a window: her age in operating hours at its start and at its end.
WITH before AS (
    SELECT ship_id, min(day) AS hours_from, coalesce(fsum(hours) FILTER (day < first_day), 0) AS hours
    FROM ship_days
    JOIN windows USING (ship_id)
    GROUP BY ship_id
),

-- What her meters showed at first, less the hours that are on record by then.
metered AS (
    SELECT reading.ship_id, greatest(0, meter_hours - coalesce(fsum(hours), 0)) AS prior_hours
    FROM first_readings AS reading
    JOIN windows ON windows.ship_id = reading.ship_id AND read_on <= last_day
    LEFT JOIN ship_days ON ship_days.ship_id = reading.ship_id AND day <= read_on
    GROUP BY reading.ship_id, meter_hours
),

-- On calendar time, every hour since she entered service has aged her.
ships AS (
    SELECT
        ship.* REPLACE (
            if(
                getvariable('clock') = 'calendar',
                24 * (first_day - in_service_on),
                coalesce(ship.prior_hours, metered.prior_hours)
            ) AS prior_hours
        )
    FROM resolved_ships AS ship
    JOIN windows USING (ship_id)
    LEFT JOIN metered USING (ship_id)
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
    prior_hours IS NOT NULL
        OR in_service_on IS NOT NULL AND coalesce(hours_from <= in_service_on + INTERVAL 1 YEAR, true) AS age_known,
    round(coalesce(prior_hours, 0) + coalesce(before.hours, 0), 9) AS start_age_hours,
    start_age_hours + within.hours AS end_age_hours
FROM ships
JOIN within USING (ship_id)
LEFT JOIN before USING (ship_id)
