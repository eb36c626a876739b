-- One row for each ship with jobs that have no repair time of their own.
SELECT
    ship_id,
    count(*) FILTER (untimed) AS jobs,
    count(*) AS all_jobs,
    count(*) FILTER (untimed AND outcome = 'ship_failure') AS failures,
    count(*) FILTER (outcome = 'ship_failure') AS all_failures,
    -- A ship's MTTR rests on her ship failures alone.
    if(failures > 0, 'doubt', 'note') AS severity
FROM (SELECT *, repair_basis IN ('imputed', 'none') AS untimed FROM jobs)
GROUP BY ship_id
HAVING bool_or(untimed)
