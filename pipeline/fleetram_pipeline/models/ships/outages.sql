-- One row for each unbroken stretch of a ship's downtime with one leading reason. They never overlap.
WITH marked AS (
    SELECT *, (lag(ends_at) OVER in_order, lag(reason) OVER in_order) IS DISTINCT FROM (starts_at, reason) AS begins
    FROM ship_segments
    WINDOW in_order AS (PARTITION BY ship_id ORDER BY starts_at)
),

numbered AS (
    SELECT *, sum(begins::INTEGER) OVER (PARTITION BY ship_id ORDER BY starts_at) AS stretch FROM marked
)

SELECT ship_id, min(starts_at) AS starts_at, max(ends_at) AS ends_at, reason, in_hours(sum(micros)) AS down_hours
FROM numbered
GROUP BY ship_id, stretch, reason
