-- One row for each long run of operating days with no consumption line, on a ship that usually has many.
WITH line_days AS (
    SELECT ship_id, consumed_at::DATE AS day, count(*) AS lines FROM lines GROUP BY ALL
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

usual AS (
    SELECT ship_id, sum(lines) AS lines, count(*) FILTER (hours > 0) AS all_days FROM days GROUP BY ALL
)

-- Many: at her rate on other days, the gap would have had ten lines.
SELECT ship_id, first_day, last_day, days
FROM gaps
JOIN usual USING (ship_id)
WHERE lines * days >= 10 * (all_days - days)
