-- One row for each ship, equipment and part whose failures come so regularly that they look scheduled.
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
),

-- Random failures have intervals whose standard deviation is about their mean.
series AS (
    SELECT
        ship_id,
        equipment_id,
        part_id,
        count(*) AS failures,
        avg(days) AS mean_interval_days,
        least(per(stddev_samp(days), avg(days)), per(stddev_samp(hours), avg(hours))) AS variation
    FROM intervals
    GROUP BY ALL
    HAVING failures >= getvariable('scheduled_failures')
),

-- Yet among hundreds of series a few are even by luck. As shares of their sum, n random intervals are uniform on a
-- simplex, and those this even lie in a ball around its centre: their chance is at most the ratio of the two volumes.
chances AS (
    SELECT
        *,
        failures - 1 AS n,
        greatest(variation * sqrt(n - 1) / n, 1e-12) AS radius,
        (n - 1) * ln(sqrt(pi()) * radius) - lgamma((n + 1) / 2) + lgamma(n) - ln(n) / 2 AS log_chance
    FROM series
)

-- Every series has two tries, by days and by hours. Luck may name a part in one fleet out of a hundred.
SELECT * FROM chances
WHERE variation <= getvariable('scheduled_variation')
    AND log_chance <= ln(0.01 / 2 / (SELECT greatest(count(*), 1) FROM series))
