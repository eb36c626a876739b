-- One row for each scope (a ship, a class, a squadron, the fleet) and period (the window, a year, a month).
-- A class's figures are ratios of its ships' sums, never means of their ratios.
WITH members AS (
    SELECT * EXCLUDE (ship_id), 1 AS ships FROM ship_totals JOIN ship_scopes USING (ship_id)
),

means AS (
    SELECT
        scope,
        scope_id,
        grain,
        period,
        favg(mean_time_between(operating_hours, ship_failures)) AS mean_ship_mtbf_hours
    FROM members
    GROUP BY ALL
),

-- Ao leaves out the hours of a ship whose downtime is unknown. If the others were never down, there is none.
known AS (
    SELECT
        *,
        if(failures_known, ship_failures, NULL) AS known_failures,
        if(failures_known AND (timed_hours = total_hours OR down_hours > 0), timed_hours, NULL) AS known_hours
    FROM added_up(members, per := ['scope', 'scope_id', 'grain', 'period'])
    JOIN means USING (scope, scope_id, grain, period)
    JOIN (SELECT scope, scope_id, dispersion FROM dispersions WHERE equipment_id IS NULL) USING (scope, scope_id)
    CROSS JOIN (SELECT bool_and(failures_known AND levels_known) AS failures_known FROM ship_evidence)
)

SELECT
    *,
    year(period) AS year,
    unnest(reliability(
        operating_hours, known_failures, dispersion, jobs, failure_repair_hours, timed_repairs,
        failure_delay_hours, timed_delays
    )),
    availability(down_hours - logistics_hours, known_hours - logistics_hours) AS aa,
    availability(down_hours, known_hours) AS ao,
    availability(screened_down_hours, known_hours) AS ao_screened,
    availability(down_hours + timed_pending_hours, known_hours) AS ao_provisional
FROM known
