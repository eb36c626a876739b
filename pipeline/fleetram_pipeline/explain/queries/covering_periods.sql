-- One row for each yard period of ship $1 that covers the instant $2.
SELECT period.file, period.sheet, period.row_number
FROM yard_spans
JOIN resolved_yard_periods AS period USING (ship_id, entered_at)
WHERE ship_id = $1 AND $2 BETWEEN entered_at AND yard_spans.ends_at
ORDER BY entered_at
