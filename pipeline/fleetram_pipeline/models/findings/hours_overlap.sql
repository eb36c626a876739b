-- One row for each ship with days in her window that several rows of one engine cover.
SELECT ship_id, count(*) AS days, min(day) AS first_day
FROM ship_clock
WHERE overlapped
GROUP BY ship_id
