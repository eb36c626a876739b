-- One row for each run of a ship's days that the same rows of operating_hours cover, up to her window's end: the hours
-- that she operated on each of those days. They are null where no row covers them.
-- On calendar time, she operates all through her window.
WITH logged AS (
    SELECT * FROM resolved_operating_hours WHERE getvariable('clock') = 'operating'
    UNION ALL BY NAME
    SELECT ship_id, first_day, last_day, 24 * (last_day - first_day + 1) AS hours
    FROM windows
    WHERE getvariable('clock') = 'calendar'
),

periods AS (
    SELECT
        ship_id,
        plant,
        engine_id,
        logged.first_day,
        least(logged.last_day, windows.last_day) + 1 AS end_day,
        logged.last_day - logged.first_day + 1 AS days,
        hours / days AS rate
    FROM logged
    JOIN windows USING (ship_id)
    WHERE logged.first_day <= windows.last_day
),

-- Her days are cut wherever a row, or her window, begins or ends.
edges AS (
    SELECT ship_id, unnest([first_day, end_day]) AS day FROM periods
    UNION
    SELECT ship_id, unnest([first_day, last_day + 1]) FROM windows
),

stretches AS (
    SELECT ship_id, row_number() OVER hers AS stretch, day AS first_day, lead(day) OVER hers AS end_day
    FROM edges
    WINDOW hers AS (PARTITION BY ship_id ORDER BY day)
),

spread AS (
    SELECT periods.*, unnest(range(opening.stretch, closing.stretch)) AS stretch
    FROM periods
    LEFT JOIN stretches AS opening ON opening.ship_id = periods.ship_id AND opening.first_day = periods.first_day
    LEFT JOIN stretches AS closing ON closing.ship_id = periods.ship_id AND closing.first_day = periods.end_day
),

-- Where one engine's rows overlap, the shortest knows the day best; of equals, the one that starts later.
engines AS (
    SELECT
        ship_id,
        plant,
        engine_id,
        stretch,
        first(rate ORDER BY days, first_day DESC) AS hours,
        count(*) > 1 AS overlapped
    FROM spread
    GROUP BY ALL
),

plants AS (
    SELECT ship_id, plant, stretch, max(hours) AS hours, bool_or(overlapped) AS overlapped FROM engines GROUP BY ALL
),

ships AS (
    SELECT ship_id, stretch, least(24, sum(hours)) AS hours, bool_or(overlapped) AS overlapped FROM plants GROUP BY ALL
)

SELECT ship_id, first_day, (end_day - first_day)::INTEGER AS days, hours, overlapped
FROM stretches
LEFT JOIN ships USING (ship_id, stretch)
WHERE end_day IS NOT NULL
