-- One row for each part that a counted job used, returns taken off.
WITH used AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        part_id,
        sum(quantity) AS quantity,
        bool_or(fate = 'failure') AS shows_failure,
        bool_or(criticality IS NOT DISTINCT FROM 'consumable') AS consumable,
        max(delay_hours) AS delay_hours,
        arg_max(delay_basis, delay_hours) AS delay_basis
    FROM lines
    WHERE is_counted(fate) OR fate = 'returned'
    GROUP BY ALL
    HAVING bool_or(is_counted(fate))
),

crews AS (SELECT ship_id, source, job_id, equipment_id, true AS by_crew FROM stocking_jobs)

SELECT
    used.*,
    occurred_at,
    outcome,
    impact,
    repair_hours,
    -- A job that an analyst made a failure has no part rated so: its deciding part stands for it.
    is_failure(outcome) AND (said_failed OR shows_failure OR part_id = deciding_part_id) AS failed,
    failed AND NOT shows_failure AND said_failed AS on_its_word,
    cause IS NOT DISTINCT FROM 'human' AS human,
    by_crew IS NULL AS by_yard,
    failed AND NOT by_yard AND outcome = 'ship_failure' AND NOT deferred AND NOT overdue AS stopped,
    -- Where a record times the job, a part that was neither listed nor requisitioned for it was at hand.
    CASE
        WHEN by_parts OR NOT failed OR by_yard OR used.delay_basis = 'stocked' THEN NULL
        WHEN used.delay_basis = 'requisition' THEN used.delay_hours
        ELSE 0
    END AS seen_wait_hours,
    -- What no lead time of its parts accounts for, of a recorded delay.
    if(by_parts, 0, greatest(
        0,
        hours_between(down_at, repair_at) - getvariable('minimum_delay_hours')
            - max(if(used.delay_basis IN ('requisition', 'part_mean'), used.delay_hours, 0)) OVER its_job
    )) AS unexplained_hours
FROM used
JOIN (FROM judged_jobs WHERE NOT before_window) USING (ship_id, source, job_id, equipment_id)
LEFT JOIN crews USING (ship_id, source, job_id, equipment_id)
WINDOW its_job AS (PARTITION BY ship_id, source, job_id, equipment_id)
