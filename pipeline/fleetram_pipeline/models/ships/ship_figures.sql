-- One row for each ship and year, ship (year null), class (ship null) and the fleet (class null).
-- A class's figures are ratios of its ships' sums, never means of their ratios.
WITH ships AS (
    SELECT *, 1 AS ships FROM ship_totals WHERE year IS NULL
),

-- Each ship counts in her class, and again in the fleet.
members AS (
    FROM ships UNION ALL SELECT * REPLACE (NULL AS ship_class) FROM ships
),

means AS (
    SELECT ship_class, favg(mean_time_between(operating_hours, ship_failures)) AS mean_ship_mtbf_hours
    FROM members
    GROUP BY ship_class
),

totals AS (
    FROM ship_totals
    UNION ALL BY NAME
    SELECT pooled.*, mean_ship_mtbf_hours
    FROM added_up(members, per := ['ship_class']) AS pooled
    JOIN means ON means.ship_class IS NOT DISTINCT FROM pooled.ship_class
)

SELECT
    *,
    unnest(reliability(operating_hours, ship_failures, jobs, failure_repair_hours, timed_repairs, failure_delay_hours)),
    if(total_hours > logistics_hours, availability(down_hours - logistics_hours, total_hours - logistics_hours), NULL) AS aa,
    availability(down_hours, total_hours) AS ao,
    availability(screened_down_hours, total_hours) AS ao_screened
FROM totals
