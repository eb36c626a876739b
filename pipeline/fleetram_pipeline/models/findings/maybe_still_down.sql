-- One row for each ship failure with no end whose hours are pending: neither counted as down, nor taken to be up.
SELECT
    if(overdue, 'open', 'no_end') AS variant,
    ship_id,
    equipment_id,
    job_id,
    occurred_at,
    hours_between(greatest(pending_at, day_start(first_day)), day_end(last_day)) AS hours
FROM judged_jobs
JOIN windows USING (ship_id)
WHERE pending_at < day_end(last_day)
