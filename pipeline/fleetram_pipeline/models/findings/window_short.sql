-- One row for each ship in service whose window ends well before the fleet's, or who has none.
WITH fleet AS (
    SELECT min(first_day) AS first_day, max(last_day) AS last_day FROM windows HAVING count(*) > 0
),

expected AS (
    SELECT ship_id, greatest(first_day, in_service_on) AS first_day, least(last_day, retired_on) AS last_day
    FROM resolved_ships, fleet
)

SELECT ship_id, expected.last_day, expected.last_day - coalesce(windows.last_day, expected.first_day - 1) AS days
FROM expected
LEFT JOIN windows USING (ship_id)
WHERE days > if(windows.ship_id IS NULL, 0, getvariable('window_short_days'))
