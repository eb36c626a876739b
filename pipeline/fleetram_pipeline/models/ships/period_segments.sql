-- One row for each segment of downtime and each period that it reaches into, cut to the period.
-- A view.
SELECT
    segment.* REPLACE (
        greatest(starts_at, opens_at) AS starts_at,
        least(ends_at, closes_at) AS ends_at,
        micros_between(greatest(starts_at, opens_at), least(ends_at, closes_at)) AS micros
    ),
    grain,
    period
FROM ship_segments AS segment
JOIN ship_periods USING (ship_id)
WHERE segment.starts_at < closes_at AND segment.ends_at > opens_at
