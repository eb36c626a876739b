-- One row for each yard period that reaches into its ship's window.
WITH stays AS (
    SELECT
        span.*,
        planned_left_at,
        hours_between(entered_at, ends_at) / 24 AS days,
        -- As for the stay itself, in and out at one moment means one day.
        CASE
            WHEN planned_left_at = entered_at THEN 1
            WHEN planned_left_at > entered_at THEN hours_between(entered_at, planned_left_at) / 24
        END AS planned_days
    FROM yard_spans AS span
    JOIN (SELECT ship_id, entered_at, planned_left_at FROM resolved_yard_periods) USING (ship_id, entered_at)
    JOIN windows USING (ship_id)
    WHERE entered_at < day_end(last_day) AND ends_at > day_start(first_day)
)

-- A ship that is still in may be late already, but is not early yet.
SELECT *, if(left_at IS NOT NULL OR days > planned_days, days - planned_days, NULL) AS overrun_days FROM stays
