-- One row for each job of ship $1, the latest first. Each other parameter narrows them, unless it is null:
-- the equipment $2, the days $3 to $4, the outcome $5, and a part $6 of the job's number.
FROM jobs
WHERE ship_id = $1
    AND equipment_id = coalesce($2, equipment_id)
    AND ($3::DATE IS NULL OR occurred_at::DATE BETWEEN $3::DATE AND $4::DATE)
    AND outcome = coalesce($5, outcome)
    AND contains(upper(job_id), upper($6))
ORDER BY occurred_at DESC, job_id, equipment_id, source
