-- One row for each ship (null: the whole class) and length of a failure's outage, delay and repair together.
-- A report from a file that does not say when failures end has no length to give.
-- Reports are followed to the window's end and no further: to follow only those that ended would favour short outages.
WITH followed AS (
    SELECT
        ship_class,
        ship_id,
        down_at,
        if(source = 'reported', least(up_at, day_end(last_day)), up_at) AS seen_until,
        NOT still_down AND seen_until = up_at AS ended
    FROM judged_jobs
    JOIN windows USING (ship_id)
    WHERE is_failure(outcome) AND NOT before_window AND restoration_unknown IS NOT true
)

SELECT ship_class, ship_id, hours_between(down_at, seen_until) AS hours, ended, count(*) AS waits
FROM followed
GROUP BY ship_class, ROLLUP (ship_id), hours, ended
