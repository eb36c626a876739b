-- One row for each ship and each day that a row of operating_hours covers, up to her window's end.
-- On calendar time, she operates all through her window.
WITH periods AS (
    SELECT * FROM resolved_operating_hours WHERE getvariable('clock') = 'operating'
    UNION ALL BY NAME
    SELECT ship_id, first_day, last_day, 24 * (last_day - first_day + 1) AS hours
    FROM windows
    WHERE getvariable('clock') = 'calendar'
),

spread AS (
    SELECT
        ship_id,
        plant,
        engine_id,
        hours.first_day,
        hours.last_day - hours.first_day + 1 AS days,
        hours.hours / days AS rate,
        hours.first_day + unnest(range(least(hours.last_day, windows.last_day) - hours.first_day + 1))::INTEGER AS day
    FROM periods AS hours
    JOIN windows USING (ship_id)
),

-- Where one engine's rows overlap, the shortest knows the day best; of equals, the one that starts later.
engines AS (
    SELECT
        ship_id,
        plant,
        engine_id,
        day,
        first(rate ORDER BY days, first_day DESC) AS hours,
        count(*) > 1 AS overlapped
    FROM spread
    GROUP BY ALL
),

plants AS (
    SELECT ship_id, plant, day, max(hours) AS hours, bool_or(overlapped) AS overlapped FROM engines GROUP BY ALL
)

SELECT ship_id, day, least(24, sum(hours)) AS hours, bool_or(overlapped) AS overlapped
FROM plants
GROUP BY ALL
