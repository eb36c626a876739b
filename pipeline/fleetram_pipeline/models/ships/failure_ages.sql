-- One row for each failure, with its ship's age in operating hours. A day's hours are spread evenly over it.
SELECT
    failures.*,
    ship_class,
    round(ship_clock.age_hours + hours * hours_between(day_start(day), occurred_at) / 24, 6) AS age_hours
FROM failures
JOIN ship_clock ON ship_clock.ship_id = failures.ship_id AND ship_clock.day = occurred_at::DATE
JOIN windows ON windows.ship_id = failures.ship_id
