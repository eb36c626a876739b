-- One row for each ship with days before the split, and her hours in them.
SELECT
    ship_id,
    ship_class,
    coalesce(fsum(hours), 0) AS operating_hours,
    24 * (least(getvariable('split'), last_day + 1) - first_day) AS total_hours,
    day_start(getvariable('split')) AS opens_at,
    day_end(last_day) AS closes_at,
    last_day >= getvariable('split') AS replayed
FROM windows
LEFT JOIN (FROM ship_days JOIN windows USING (ship_id) WHERE day >= first_day AND day < getvariable('split'))
    AS days USING (ship_id, ship_class, first_day, last_day)
WHERE first_day < getvariable('split')
GROUP BY ship_id, ship_class, first_day, last_day
