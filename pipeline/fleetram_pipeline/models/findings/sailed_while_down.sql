-- One row for each ship that ran, in periods for which her hours are recorded, longer than her failures left her up.
-- Each period's excess is put down to its longest outage. A day's grace for each allows for dates with no time.
WITH periods AS (
    SELECT ship_id, day_start(first_day) AS opens_at, day_start(first_day + days) AS closes_at, hours, days
    FROM hour_stretches
    WHERE hours > 0 AND getvariable('clock') = 'operating'
),

stops AS (
    FROM ship_segments WHERE repairs + waits > 0 AND planned + emergencies = 0
),

excess AS (
    SELECT
        ship_id,
        opens_at,
        closes_at,
        hours * days - 24 * days
            + in_hours(sum(micros_between(greatest(starts_at, opens_at), least(ends_at, closes_at)))) AS excess_hours
    FROM periods
    JOIN stops USING (ship_id)
    WHERE starts_at < closes_at AND ends_at > opens_at
    GROUP BY ship_id, opens_at, closes_at, hours, days
    HAVING excess_hours > 0
),

blamed AS (
    SELECT ship_id, job_id, min(opens_at) AS opens_at, max(closes_at) AS closes_at, fsum(excess_hours) AS hours
    FROM (
        FROM excess
        JOIN (FROM exposed_jobs WHERE outcome = 'ship_failure') USING (ship_id)
        WHERE down_at < closes_at AND up_at > opens_at
        QUALIFY row_number() OVER (
            PARTITION BY ship_id, opens_at ORDER BY least(up_at, closes_at) - greatest(down_at, opens_at) DESC, job_id
        ) = 1
    )
    GROUP BY ALL
    HAVING fsum(excess_hours) > 24
)

SELECT
    ship_id,
    fsum(hours) AS hours,
    min(opens_at) AS first_day,
    max(closes_at) - INTERVAL 1 DAY AS last_day,
    array_to_string(list(job_id ORDER BY blamed.hours DESC, job_id)[:5], ', ') || if(count(*) > 5, ', …', '') AS jobs
FROM blamed
GROUP BY ship_id
