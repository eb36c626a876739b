-- One row for each ship that has a window: the days over which her failures and her hours are both known.
WITH consumption_years AS (
    SELECT make_date(year(min(consumed_at)), 1, 1) AS first_day, make_date(year(max(consumed_at)), 12, 31) AS last_day
    FROM resolved_consumption
),

-- On calendar time, a window runs from the fleet's first line or report to its last.
events AS (
    SELECT min(moment)::DATE AS first_day, max(moment)::DATE AS last_day
    FROM (
        SELECT consumed_at AS moment FROM resolved_consumption
        UNION ALL SELECT failed_at FROM resolved_reported_failures
    )
),

-- greatest and least pass over a null, so with no consumption the hours alone decide.
recorded AS (
    SELECT
        hours.ship_id,
        greatest(min(hours.first_day), any_value(years.first_day)) AS first_day,
        least(max(hours.last_day), any_value(years.last_day)) AS last_day
    FROM resolved_operating_hours AS hours, consumption_years AS years
    WHERE getvariable('clock') = 'operating'
    GROUP BY hours.ship_id
    UNION ALL
    SELECT ship_id, first_day, last_day FROM resolved_ships, events WHERE getvariable('clock') = 'calendar'
),

asked AS (
    SELECT
        ships.*,
        coalesce(getvariable('from_day'), recorded.first_day) AS first_day,
        coalesce(getvariable('to_day'), recorded.last_day) AS last_day
    FROM resolved_ships AS ships
    LEFT JOIN recorded USING (ship_id)
),

in_service AS (
    SELECT
        ship_id,
        ship_class,
        greatest(first_day, in_service_on) AS first_day,
        least(last_day, retired_on, getvariable('today')) AS last_day
    FROM asked
    WHERE asked.first_day IS NOT NULL AND asked.last_day IS NOT NULL
)

SELECT * FROM in_service WHERE first_day <= last_day
