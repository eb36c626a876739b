-- One row for each equipment of a ship in a year, of a ship (year null), and of a class (ship null).
WITH years AS (
    FROM equipment_totals
),

totals AS (
    FROM years
    UNION ALL BY NAME
    FROM added_up(years, per := ['ship_class', 'equipment_id', 'ship_id'])
    UNION ALL BY NAME
    FROM added_up(years, per := ['ship_class', 'equipment_id'])
),

kinds AS (
    SELECT * EXCLUDE (ship_id, duty_ratio), favg(duty_ratio) AS mean_duty_ratio FROM ship_equipment GROUP BY ALL
),

duties AS (
    SELECT ship_id, equipment_id, duty_ratio AS ship_duty_ratio FROM ship_equipment
),

known AS (
    SELECT totals.*, dispersion, if(failures_known, failures, NULL) AS known_failures
    FROM totals
    CROSS JOIN (SELECT bool_and(failures_known) AS failures_known FROM ship_evidence)
    JOIN dispersions AS own
        ON own.scope = if(ship_id IS NULL, 'class', 'ship') AND own.scope_id = coalesce(ship_id, ship_class)
        AND own.equipment_id = totals.equipment_id
)

SELECT
    *,
    least(1, coalesce(ship_duty_ratio, per(running_hours, unit_hours), mean_duty_ratio)) AS duty_ratio,
    unnest(reliability(
        running_hours, known_failures, dispersion, jobs, failure_repair_hours, timed_repairs,
        failure_delay_hours, timed_delays
    )),
    mean_time_between(unit_hours, failures) AS mtbf_ship_hours,
    availability(down_hours, total_hours * units_installed) AS ao,
    availability(function_down_hours, total_hours) AS function_ao
FROM known
JOIN kinds USING (ship_class, equipment_id)
LEFT JOIN duties USING (ship_id, equipment_id)
