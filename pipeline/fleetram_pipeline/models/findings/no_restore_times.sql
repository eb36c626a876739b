-- One row for each ship with failures whose file does not say when they ended, or whose own record does not.
SELECT
    if(expects_end OR stated_by = 'order', 'record', 'file') AS variant,
    ship_id,
    count(*) AS failures,
    min(job_id) AS job_id
FROM judged_jobs
JOIN (SELECT ship_id, job_id, stated_by, expects_end FROM statements) USING (ship_id, job_id, stated_by)
WHERE restoration_unknown AND NOT before_window
GROUP BY ALL
