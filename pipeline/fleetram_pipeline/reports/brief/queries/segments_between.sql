-- One row for each segment of downtime that reaches into the days from $first_day to $last_day, cut to them.
WITH cut AS (
    SELECT
        * REPLACE (
            greatest(starts_at, day_start($first_day::DATE)) AS starts_at,
            least(ends_at, day_end($last_day::DATE)) AS ends_at
        )
    FROM temp.ship_segments
)

SELECT * REPLACE (micros_between(starts_at, ends_at) AS micros) FROM cut WHERE starts_at < ends_at
