-- One row for each implausibly long emergency period that reaches into its ship's window.
SELECT ship_id, entered_at, hours_between(entered_at, ends_at) / 24 AS days, place
FROM yard_spans
JOIN (SELECT ship_id, entered_at, place(file, sheet, row_number) AS place FROM resolved_yard_periods)
    USING (ship_id, entered_at)
JOIN windows USING (ship_id)
WHERE too_long AND entered_at < day_end(last_day) AND ends_at > day_start(first_day)
