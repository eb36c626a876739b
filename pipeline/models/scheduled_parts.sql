-- One row for each ship, equipment and part whose failures come so regularly that they look like scheduled replacement.
WITH changes AS (
    SELECT DISTINCT ship_id, equipment_id, part_id, occurred_at, age_hours
    FROM (SELECT ship_id, source, job_id, equipment_id, part_id FROM lines WHERE fate = 'failure')
    JOIN failure_ages USING (ship_id, source, job_id, equipment_id)
),

intervals AS (
    SELECT
        *,
        hours_between(lag(occurred_at) OVER series, occurred_at) / 24 AS days,
        age_hours - lag(age_hours) OVER series AS hours
    FROM changes
    WINDOW series AS (PARTITION BY ship_id, equipment_id, part_id ORDER BY occurred_at)
)

-- Random failures have intervals whose standard deviation is about their mean.
SELECT
    ship_id,
    equipment_id,
    part_id,
    count(*) AS failures,
    avg(days) AS mean_interval_days,
    least(per(stddev_samp(days), avg(days)), per(stddev_samp(hours), avg(hours))) AS variation
FROM intervals
GROUP BY ALL
HAVING failures >= getvariable('scheduled_failures') AND variation <= getvariable('scheduled_variation')
