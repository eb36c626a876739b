-- The ten longest jobs of equipment $2 on ship $1, or with no equipment her ten longest ship failures.
-- $3 is whether a preventive job's delay counts.
SELECT source, job_id, equipment_id, occurred_at, outcome, delay_hours, repair_hours, delay_part_id
FROM jobs
WHERE ship_id = $1 AND if($2 IS NULL, outcome = 'ship_failure', equipment_id = $2)
ORDER BY
    if($3 OR outcome <> 'preventive', coalesce(delay_hours, 0), 0) + coalesce(repair_hours, 0) DESC, occurred_at, job_id
LIMIT 10
