-- One row for each traced job, with as much of the model of this name as `exposed_jobs` needs. A run does not keep it.
SELECT
    ship_id,
    source,
    job_id,
    equipment_id,
    occurred_at,
    traced_outcome AS outcome,
    plus_hours(occurred_at, -delay_hours) AS down_at,
    occurred_at AS repair_at
FROM jobs
WHERE source <> 'reported'
