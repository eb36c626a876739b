-- One row for each ship (null: the whole class) and length of a failure's outage, delay and repair together.
-- A report from a file that does not say when failures end has no length to give.
SELECT ship_class, ship_id, hours_between(down_at, up_at) AS hours, NOT still_down AS ended, count(*) AS waits
FROM judged_jobs
JOIN windows USING (ship_id)
WHERE is_failure(outcome) AND NOT before_window AND restoration_unknown IS NOT true
GROUP BY ship_class, ROLLUP (ship_id), hours, ended
