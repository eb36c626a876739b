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

-- Sisters may carry different numbers of units. A class's row has the most.
kinds AS (
    SELECT
        ship_class,
        equipment_id,
        coalesce(ship_id, '') AS whose,
        min(name) AS name,
        min(name_ko) AS name_ko,
        max(COLUMNS('units_')),
        favg(duty_ratio) AS listed_duty_ratio,
        bool_or(ship_id IN (SELECT ship_id FROM carried_assets)) AS has_assets
    FROM ship_equipment
    GROUP BY ship_class, equipment_id, ROLLUP (ship_id)
),

known AS (
    SELECT totals.*, coalesce(ship_id, '') AS whose, dispersion, if(failures_known, failures, NULL) AS known_failures
    FROM totals
    CROSS JOIN (SELECT bool_and(failures_known) AS failures_known FROM ship_evidence)
    JOIN dispersions AS own
        ON own.scope = if(ship_id IS NULL, 'class', 'ship') AND own.scope_id = coalesce(ship_id, ship_class)
        AND own.equipment_id = totals.equipment_id
)

SELECT
    *,
    least(1, coalesce(if(ship_id IS NULL OR has_assets, per(running_hours, unit_hours), NULL), listed_duty_ratio))
        AS duty_ratio,
    unnest(reliability(
        running_hours, known_failures, dispersion, jobs, failure_repair_hours, timed_repairs,
        failure_delay_hours, timed_delays
    )),
    mean_time_between(unit_hours, failures) AS mtbf_ship_hours,
    availability(down_hours, installed_hours) AS ao,
    availability(function_down_hours, total_hours) AS function_ao
FROM known
JOIN kinds USING (ship_class, equipment_id, whose)
