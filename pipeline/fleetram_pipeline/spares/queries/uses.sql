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
        max(delay_hours) AS delay_hours
    FROM lines
    WHERE is_counted(fate) OR fate = 'returned'
    GROUP BY ALL
    HAVING bool_or(is_counted(fate))
)

SELECT
    used.*,
    occurred_at,
    outcome,
    impact,
    repair_hours,
    -- A job that an analyst made a failure has no part rated so: its deciding part stands for it.
    is_failure(outcome) AND (shows_failure OR part_id = deciding_part_id) AS failed,
    cause IS NOT DISTINCT FROM 'human' AS human,
    failed AND source <> 'yard' AND outcome = 'ship_failure' AS stopped
FROM used
JOIN jobs USING (ship_id, source, job_id, equipment_id)
