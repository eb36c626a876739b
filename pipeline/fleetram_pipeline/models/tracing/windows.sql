-- One row for each ship that has a window: the days over which her failures and her hours are both known.
WITH work AS (
    SELECT consumed_at AS moment FROM resolved_consumption WHERE movement IS DISTINCT FROM 'other'
    UNION ALL
    SELECT coalesce(reported_at, opened_at, closed_at)
    FROM resolved_work_orders
    WHERE purpose IS NOT NULL AND status IS DISTINCT FROM 'cancelled'
),

work_years AS (
    SELECT make_date(year(min(moment)), 1, 1) AS first_day, make_date(year(max(moment)), 12, 31) AS last_day FROM work
),

-- On calendar time, a window runs from the fleet's first line, order or report to its last.
events AS (
    SELECT min(moment)::DATE AS first_day, max(moment)::DATE AS last_day
    FROM (FROM work UNION ALL SELECT failed_at FROM reported_jobs)
),

-- greatest and least pass over a null, so with no lines or orders the hours alone decide.
recorded AS (
    SELECT
        hours.ship_id,
        greatest(min(hours.first_day), any_value(years.first_day)) AS first_day,
        least(max(hours.last_day), any_value(years.last_day)) AS last_day
    FROM resolved_operating_hours AS hours, work_years AS years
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
