-- One row for each reported failure that is not cancelled, with its number. `level` is null if its file gives none.
SELECT
    * REPLACE (if(level_known IS false, NULL, level) AS level),
    coalesce(report_id, strftime(failed_at, '%Y-%m-%dT%H:%M:%S') || '#' || repeat) AS job_id,
    count(restored_at) OVER (PARTITION BY file) > 0 AS others_end
FROM resolved_reported_failures
WHERE status IS DISTINCT FROM 'cancelled'
