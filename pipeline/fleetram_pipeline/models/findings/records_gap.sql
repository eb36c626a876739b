-- One row for each long run of operating days with no line and no corrective order, on a ship that usually has many.
WITH line_days AS (
    SELECT ship_id, moment::DATE AS day, count(*) AS lines
    FROM (
        SELECT ship_id, consumed_at AS moment FROM lines
        UNION ALL SELECT ship_id, starts_at FROM statements WHERE is_corrective
    )
    GROUP BY ALL
),

-- The running count of lines stays the same throughout a gap, and so names it.
days AS (
    SELECT ship_id, day, hours, lines, sum(lines) OVER (PARTITION BY ship_id ORDER BY day) AS gap
    FROM ship_clock
    LEFT JOIN line_days USING (ship_id, day)
),

gaps AS (
    SELECT ship_id, gap, min(day) AS first_day, max(day) AS last_day, count(*) FILTER (hours > 0) AS days
    FROM days
    WHERE lines IS NULL
    GROUP BY ALL
    HAVING count(*) FILTER (hours > 0) > getvariable('records_gap_days')
),

own AS (
    SELECT ship_id, sum(lines) AS lines, count(*) FILTER (hours > 0) AS all_days FROM days GROUP BY ALL
),

fleet AS (
    SELECT sum(lines) AS lines, sum(all_days) AS all_days FROM own WHERE lines > 0
)

-- Many: at her rate on other days, the gap would have had ten lines. A ship with no line at all, whose whole export
-- may be missing, is held to the rate of those that have some.
SELECT ship_id, first_day, last_day, days, if(own.lines IS NULL, 'grave', 'doubt') AS severity
FROM gaps
JOIN own USING (ship_id)
CROSS JOIN fleet
WHERE if(own.lines IS NULL, fleet.lines * days >= 10 * fleet.all_days, own.lines * days >= 10 * (own.all_days - days))
