-- One row for each ship and year, ship (year null), class (ship null) and the fleet (class null).
-- A class's figures are ratios of its ships' sums, never means of their ratios.
WITH pooled AS (
    SELECT
        ship_class,
        count(*) AS ships,
        favg(mean_time_between(operating_hours, ship_failures)) AS mean_ship_mtbf_hours,
        fsum(COLUMNS(* EXCLUDE (ship_class, ship_id, year))) AS '\0'
    FROM ship_totals
    WHERE year IS NULL
    GROUP BY ROLLUP (ship_class)
    HAVING count(*) > 0
),

totals AS (
    SELECT * FROM ship_totals
    UNION ALL BY NAME
    SELECT * FROM pooled
)

SELECT
    *,
    unnest(reliability(operating_hours, ship_failures, jobs, failure_repair_hours, timed_repairs, failure_delay_hours)),
    if(total_hours > logistics_hours, availability(down_hours - logistics_hours, total_hours - logistics_hours), NULL) AS aa,
    availability(down_hours, total_hours) AS ao,
    availability(screened_down_hours, total_hours) AS ao_screened
FROM totals
