-- One row, if some failures have a level and others none.
SELECT
    count(*) FILTER (NOT level_known) AS failures,
    count(*) AS all_failures,
    min(job_id) FILTER (NOT level_known) AS job_id
FROM judged_jobs
WHERE is_failure(outcome) AND NOT before_window
HAVING failures > 0 AND failures < all_failures
