-- One row for each table that gives ship $1 hours in her window: its first row there, and its last.
WITH sourced AS (
    SELECT *, {file: file, sheet: sheet, row_number: row_number} AS place
    FROM (
        SELECT 'operating_hours' AS name, ship_id, first_day, last_day, file, sheet, row_number FROM logged_hours
        UNION ALL
        SELECT 'meter_readings', ship_id, first_day, last_day, file, sheet, row_number
        FROM (FROM meter_stretches WHERE NOT on_unit)
        SEMI JOIN resolved_operating_hours USING (ship_id, file, row_number)
    )
    WHERE ship_id = $1 AND getvariable('clock') = 'operating'
)

SELECT
    name,
    count(*) AS rows,
    first(place ORDER BY sourced.first_day, place) AS first_place,
    last(place ORDER BY sourced.first_day, place) AS last_place
FROM sourced
JOIN windows USING (ship_id)
WHERE sourced.first_day <= windows.last_day AND sourced.last_day >= windows.first_day
GROUP BY name
ORDER BY name DESC
