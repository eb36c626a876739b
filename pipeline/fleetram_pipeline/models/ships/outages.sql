-- One row for each unbroken stretch of a ship's downtime with one leading reason. They never overlap.
WITH segments AS (
    FROM ship_segments
)

SELECT *, in_hours(micros) AS down_hours FROM merged(segments, struct_pack(ship_id, reason))
