-- One row for each reported failure of a ship with a window, numbered as the model `reported_jobs` numbers it.
SELECT
    *,
    'reported' AS source,
    coalesce(report_id, strftime(failed_at, '%Y-%m-%dT%H:%M:%S') || '#' || repeat) AS job_id
FROM resolved_reported_failures
JOIN windows USING (ship_id)
