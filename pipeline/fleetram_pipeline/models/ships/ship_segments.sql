-- One row for each stretch in which a ship was down for an unchanging set of reasons.
-- An hour is down once, however many reasons it has: it goes to the first of them.
WITH edges AS (
    SELECT ship_id, year, reason, starts_at AS moment, 1 AS step FROM ship_spans
    UNION ALL
    SELECT ship_id, year, reason, ends_at, -1 FROM ship_spans
),

-- Each span steps its reason's count up at its start and down at its end. The running sums are the spans then open.
swept AS (
    SELECT
        ship_id,
        year,
        moment AS starts_at,
        lead(moment) OVER so_far AS ends_at,
        sum(sum(if(reason = 'planned_yard', step, 0))) OVER so_far AS planned,
        sum(sum(if(reason = 'emergency_yard', step, 0))) OVER so_far AS emergencies,
        sum(sum(if(reason = 'screened_emergency', step, 0))) OVER so_far AS screened,
        sum(sum(if(reason = 'repair', step, 0))) OVER so_far AS repairs,
        sum(sum(if(reason = 'logistics', step, 0))) OVER so_far AS waits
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
