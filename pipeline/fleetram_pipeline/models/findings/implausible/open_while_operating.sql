-- One row for each ship with an open yard period, after whose start she surely operated: the earliest such period.
WITH open_periods AS (
    SELECT ship_id, entered_at, last_day AS window_last_day, place(file, sheet, row_number) AS place
    FROM resolved_yard_periods
    JOIN windows USING (ship_id)
    WHERE left_at IS NULL AND entered_at < day_end(last_day) AND getvariable('clock') = 'operating'
),

-- Of a row that began before she went in, only the hours that cannot have been run by the end of that day.
engines AS (
    SELECT
        ship_id,
        entered_at,
        place,
        plant,
        engine_id,
        fsum(greatest(0, hours - 24 * greatest(0, entered_at::DATE + 1 - first_day))) AS hours
    FROM open_periods
    JOIN resolved_operating_hours USING (ship_id)
    WHERE last_day > entered_at::DATE AND first_day <= window_last_day
    GROUP BY ALL
)

-- Engines are run for trials in a yard, too.
SELECT ship_id, entered_at, place, hours, if(hours > 48, 'grave', 'doubt') AS severity
FROM engines
WHERE hours > 0
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY entered_at, hours DESC) = 1
