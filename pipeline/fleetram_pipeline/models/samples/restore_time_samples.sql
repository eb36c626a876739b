-- One row for each ship (null: the whole class) and length of a failure's outage, delay and repair together.
-- A report from a file that does not say when failures end has no length to give.
-- Records are followed to the window's end and no further: to follow only those that ended would favour short outages.
WITH followed AS (
    SELECT
        ship_class,
        ship_id,
        failed_at,
        if(by_parts, up_at, least(up_at, day_end(last_day))) AS seen_until,
        NOT still_down AND seen_until = up_at AS ended
    FROM judged_jobs
    JOIN windows USING (ship_id)
    WHERE is_failure(outcome) AND NOT before_window AND NOT restoration_unknown AND NOT overdue
)

SELECT ship_class, ship_id, hours_between(failed_at, seen_until) AS hours, ended, count(*) AS waits
FROM followed
GROUP BY ship_class, ROLLUP (ship_id), hours, ended
