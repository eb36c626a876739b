-- One row for each ship with corrective orders that are timed from their parts, since their own dates are not believed.
SELECT
    ship_id,
    count(*) AS orders,
    first(job_id ORDER BY outcome = 'ship_failure' DESC, job_id) AS job_id,
    if(bool_or(outcome = 'ship_failure'), 'doubt', 'note') AS severity
FROM judged_jobs
WHERE paperwork AND NOT before_window
GROUP BY ship_id
