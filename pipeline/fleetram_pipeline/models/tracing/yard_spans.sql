-- One row for each yard period of a ship with a window, with its end as recorded and as screened.
WITH periods AS (
    SELECT
        ship_id,
        kind,
        entered_at,
        left_at,
        CASE WHEN left_at = entered_at THEN plus_hours(entered_at, 24) ELSE coalesce(left_at, day_end(last_day)) END
            AS ends_at,
        kind = 'emergency' AND hours_between(entered_at, ends_at) > 24 * getvariable('long_emergency_days') AS too_long
    FROM resolved_yard_periods
    LEFT JOIN windows USING (ship_id)
),

usual AS (
    SELECT coalesce(median(hours_between(entered_at, ends_at)), 24 * getvariable('long_emergency_days')) AS hours
    FROM periods
    SEMI JOIN resolved_ships USING (ship_id)
    WHERE kind = 'emergency' AND left_at IS NOT NULL AND NOT too_long
)

SELECT periods.*, if(too_long, plus_hours(entered_at, usual.hours), ends_at) AS screened_ends_at
FROM periods
SEMI JOIN windows USING (ship_id)
CROSS JOIN usual
