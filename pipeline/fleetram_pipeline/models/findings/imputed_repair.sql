-- One row for each ship with jobs that have no repair time of their own.
SELECT
    ship_id,
    count(*) FILTER (untimed) AS jobs,
    count(*) AS all_jobs,
    count(*) FILTER (untimed AND outcome = 'ship_failure') AS failures,
    count(*) FILTER (outcome = 'ship_failure') AS all_failures
FROM (SELECT *, repair_basis IN ('imputed', 'none') AS untimed FROM jobs)
GROUP BY ship_id
HAVING bool_or(untimed)
