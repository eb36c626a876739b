-- One row for each yard period of ship $1 that covers the instant $2.
FROM records.yard_periods
WHERE ship_id = $1
    AND $2 BETWEEN entered_at AND if(left_at = entered_at, entered_at + INTERVAL 24 HOUR, coalesce(left_at, $2))
ORDER BY entered_at
