-- One row for each ship with several reported ship failures at one instant.
WITH moments AS (
    SELECT ship_id, occurred_at, count(*) AS failures
    FROM jobs
    WHERE source = 'reported' AND outcome = 'ship_failure'
    GROUP BY ALL
    HAVING count(*) > 1
)

SELECT
    ship_id,
    sum(failures)::BIGINT AS failures,
    count(*) AS moments,
    strftime(min(occurred_at), '%Y-%m-%d %H:%M') AS first_moment
FROM moments
GROUP BY ship_id
