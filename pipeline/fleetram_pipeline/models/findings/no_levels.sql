-- One row, if there are failures of which nothing says whether they stopped the ship.
SELECT
    if(bool_or(level_known), 'some', 'none') AS variant,
    count(*) FILTER (NOT level_known) AS failures,
    count(*) AS all_failures,
    min(job_id) FILTER (NOT level_known) AS job_id
FROM judged_jobs
WHERE is_failure(outcome) AND NOT before_window
HAVING failures > 0
