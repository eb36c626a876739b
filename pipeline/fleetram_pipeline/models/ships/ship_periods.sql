-- One row for each ship and period: her window, and each year and month of it, cut to the window.
SELECT
    ship_id,
    grain,
    period,
    day_start(min(day)) AS opens_at,
    day_end(max(day)) AS closes_at,
    24 * count(*) AS total_hours,
    coalesce(round(fsum(hours), 9), 0) AS operating_hours
FROM period_days
LEFT JOIN ship_days USING (ship_id, day)
GROUP BY ship_id, grain, period
