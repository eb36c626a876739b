-- One row for each ship and period with hours in which she was not down, yet awaited a part for a job not counted yet,
-- or had a failure whose record has not ended. Every such wait lasts to the window's end, so the earliest covers the others.
WITH waiting AS (
    SELECT ship_id, grain, period, greatest(min(starts_at), opens_at) AS since, closes_at
    FROM (
        SELECT ship_id, starts_at FROM later_waits
        UNION ALL SELECT ship_id, starts_at FROM open_waits
        UNION ALL SELECT ship_id, pending_at FROM judged_jobs
    )
    JOIN ship_periods USING (ship_id)
    WHERE starts_at < closes_at
    GROUP BY ship_id, grain, period, opens_at, closes_at
),

already_down AS (
    SELECT ship_id, grain, period, sum(micros_between(greatest(starts_at, since), ends_at)) AS micros
    FROM waiting
    JOIN period_segments USING (ship_id, grain, period)
    WHERE ends_at > since
    GROUP BY ALL
)

SELECT ship_id, grain, period, in_hours(micros_between(since, closes_at) - coalesce(micros, 0)) AS pending_hours
FROM waiting
LEFT JOIN already_down USING (ship_id, grain, period)
