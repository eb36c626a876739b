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
),

-- Ao leaves out the hours of a ship whose downtime is unknown. If the others were never down, there is none.
known AS (
    SELECT
        totals.*,
        dispersion,
        if(failures_known, ship_failures, NULL) AS known_failures,
        if(failures_known AND (timed_hours = total_hours OR down_hours > 0), timed_hours, NULL) AS known_hours
    FROM totals
    CROSS JOIN (SELECT bool_and(failures_known) AS failures_known FROM ship_evidence)
    JOIN (FROM dispersions WHERE equipment_id IS NULL) AS own
        ON own.ship_class IS NOT DISTINCT FROM totals.ship_class AND own.ship_id IS NOT DISTINCT FROM totals.ship_id
)

SELECT
    *,
    unnest(reliability(
        operating_hours, known_failures, dispersion, jobs, failure_repair_hours, timed_repairs, failure_delay_hours
    )),
    availability(down_hours - logistics_hours, known_hours - logistics_hours) AS aa,
    availability(down_hours, known_hours) AS ao,
    availability(screened_down_hours, known_hours) AS ao_screened,
    availability(down_hours + timed_pending_hours, known_hours) AS ao_provisional
FROM known
