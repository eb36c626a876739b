-- One row for each ship and each day that a row of operating_hours covers, up to her window's end.
-- A view.
SELECT ship_id, first_day + unnest(range(days))::INTEGER AS day, hours, overlapped
FROM hour_stretches
WHERE hours IS NOT NULL
