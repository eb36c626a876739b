-- One row for each subject and each failure that counts for it: ship failures, or for equipment all of its own.
WITH failed AS (
    SELECT failure_ages.*, judged_jobs.unplanned
    FROM failure_ages
    JOIN judged_jobs USING (ship_id, source, job_id, equipment_id)
)

SELECT subject, ship_id, occurred_at, age_hours, repair_hours, repair_basis, unplanned
FROM failed
JOIN (SELECT subject, ship_id FROM watches WHERE level <> 'class_equipment') USING (ship_id)
WHERE outcome = 'ship_failure'
UNION ALL
SELECT subject, ship_id, occurred_at, age_hours, repair_hours, repair_basis, unplanned
FROM failed
JOIN watches USING (ship_id, equipment_id)
