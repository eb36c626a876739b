-- One row for each stretch in which a ship was down for an unchanging set of reasons.
-- An hour is down once, however many reasons it has: it goes to the first of them.
WITH edges AS (
    SELECT ship_id, year, reason, starts_at AS moment, 1 AS step FROM ship_spans
    UNION ALL
    SELECT ship_id, year, reason, ends_at, -1 FROM ship_spans
),

swept AS (
    SELECT
        ship_id,
        year,
        moment AS starts_at,
        lead(moment) OVER so_far AS ends_at,
        sum(sum(step * (reason = 'planned_yard')::INTEGER)) OVER so_far AS planned,
        sum(sum(step * (reason = 'emergency_yard')::INTEGER)) OVER so_far AS emergencies,
        sum(sum(step * (reason = 'screened_emergency')::INTEGER)) OVER so_far AS screened,
        sum(sum(step * (reason = 'repair')::INTEGER)) OVER so_far AS repairs,
        sum(sum(step * (reason = 'logistics')::INTEGER)) OVER so_far AS waits
    FROM edges
    GROUP BY ship_id, year, moment
    WINDOW so_far AS (PARTITION BY ship_id, year ORDER BY moment)
)

SELECT
    *,
    micros_between(starts_at, ends_at) AS micros,
    planned + emergencies + repairs + waits AS reasons,
    planned + screened + repairs + waits > 0 AS down_if_screened,
    CASE
        WHEN planned > 0 THEN 'planned_yard'
        WHEN emergencies > 0 THEN 'emergency_yard'
        WHEN repairs > 0 THEN 'repair'
        ELSE 'logistics'
    END AS reason
FROM swept
WHERE reasons > 0
