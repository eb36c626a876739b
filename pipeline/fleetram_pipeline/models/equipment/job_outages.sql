-- One row for each job and each year in which it keeps a unit of its equipment down.
-- A view.
SELECT
    ship_id,
    source,
    job_id,
    equipment_id,
    asset_id,
    year,
    greatest(if(outcome = 'preventive' AND NOT getvariable('preventive_waits'), repair_at, failed_at), opens_at)
        AS starts_at,
    least(up_at, closes_at) AS ends_at
FROM judged_jobs
JOIN ship_years USING (ship_id)
WHERE starts_at < ends_at
