-- One row for each yard period. Times are in microseconds.
SELECT ship_id, kind, epoch_us(entered_at) AS starts, epoch_us(ends_at) AS ends, too_long
FROM yard_spans
WHERE entered_at < ends_at
ORDER BY ship_id, starts, kind
