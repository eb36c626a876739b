-- One row for each thing that corrective orders say: what the rated parts of their jobs say.
-- A preventive order is left out. Its parts count as PMS because it says so, and so can only agree.
SELECT
    coalesce(level || '_failure', 'failure') AS stated,
    count(*) AS jobs,
    count(*) FILTER (parts_outcome = 'ship_failure') AS ship_failures,
    count(*) FILTER (parts_outcome = 'equipment_failure') AS equipment_failures,
    count(*) FILTER (NOT is_failure(parts_outcome)) AS no_failures,
    count(*) FILTER (is_failure(parts_outcome) AND stated IN ('failure', parts_outcome)) AS agreed
FROM judged_jobs
JOIN (SELECT ship_id, job_id, stated_by, level FROM statements WHERE is_corrective) USING (ship_id, job_id, stated_by)
WHERE parts_outcome IS NOT NULL AND NOT before_window
GROUP BY stated
ORDER BY stated DESC
