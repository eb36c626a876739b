-- One row for each ship, with all that the report says of her.
-- An order's kind says who did the repair. With none, only a line that was booked to a yard does.
WITH repairs AS (
    SELECT
        job.ship_id,
        repair_basis,
        CASE
            WHEN source = 'reported' THEN 'reported'
            WHEN source = 'yard' AND deciding_part_id IS NOT NULL THEN 'yard'
            WHEN order_id IS NOT NULL AND kind IS NULL THEN 'unstated'
            WHEN source = 'yard' AND kind IS DISTINCT FROM 'crew' THEN 'yard'
            ELSE 'crew'
        END AS repaired_by
    FROM judged_jobs AS job
    LEFT JOIN resolved_work_orders AS its
        ON its.ship_id = job.ship_id AND order_id = if(stated_by = 'order' AND said_failed, job_id, NULL)
    WHERE outcome = 'ship_failure' AND NOT before_window
),

sources AS (
    SELECT
        ship_id,
        count(*) FILTER (repaired_by = 'crew') AS crew_failures,
        count(*) FILTER (repaired_by = 'yard') AS yard_failures,
        count(*) FILTER (repaired_by = 'reported') AS reported_failures,
        count(*) FILTER (repaired_by = 'unstated') AS unstated_failures,
        count(*) FILTER (repair_basis IN ('imputed', 'none')) AS untimed_failures
    FROM repairs
    GROUP BY ship_id
)

SELECT
    ship_ram.*,
    first_day,
    last_day,
    ao_lower,
    ao_upper,
    ao_intervals.reason AS ao_reason,
    trend_adjusted,
    beta,
    COLUMNS('_if_'),
    coalesce(crew_failures, 0) AS crew_failures,
    coalesce(yard_failures, 0) AS yard_failures,
    coalesce(reported_failures, 0) AS reported_failures,
    coalesce(unstated_failures, 0) AS unstated_failures,
    untimed_failures,
    f1_failures / nullif(equipment_failures, 0) AS f1_share,
    f2_failures / nullif(equipment_failures, 0) AS f2_share,
    f3_failures / nullif(equipment_failures, 0) AS f3_share
FROM ship_ram
JOIN windows USING (ship_id)
LEFT JOIN ao_intervals USING (ship_id)
JOIN ship_trends USING (ship_id)
JOIN survey_sensitivity USING (ship_id)
LEFT JOIN sources USING (ship_id)
ORDER BY ship_ram.ship_class, ship_id
