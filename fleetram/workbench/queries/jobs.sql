-- One row for each job of ship $1, the latest first. Each other parameter narrows them, unless it is null:
-- the equipment $2, the outcome $3, and a part $4 of the job's number.
FROM jobs
WHERE ship_id = $1
    AND equipment_id = coalesce($2, equipment_id)
    AND outcome = coalesce($3, outcome)
    AND contains(upper(job_id), upper($4))
ORDER BY occurred_at DESC, job_id, equipment_id, source
