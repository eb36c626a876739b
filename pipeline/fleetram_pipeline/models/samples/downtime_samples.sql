-- One row for each ship: the starts and ends of her outages in turn, in days since her window opened.
SELECT
    ship_id,
    ao,
    last_day - first_day + 1 AS days,
    flatten(list(
        [hours_between(day_start(first_day), starts_at) / 24, hours_between(day_start(first_day), ends_at) / 24]
        ORDER BY starts_at
    )) AS edges
FROM windows
JOIN (SELECT ship_id, ao FROM ship_ram WHERE ao IS NOT NULL) USING (ship_id)
LEFT JOIN outages USING (ship_id)
GROUP BY ALL
