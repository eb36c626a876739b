-- One row for each ship of the class.
SELECT
    ship_id,
    operating_hours,
    total_hours,
    planned_yard_hours,
    ao_screened,
    last_day,
    retired_on IS NULL OR retired_on > last_day AS serving,
    coalesce(own.mean_hours, (SELECT avg(mean_hours) FROM requester_lead_times WHERE echelon = 'ship')) AS lead_hours
FROM ship_ram
JOIN windows USING (ship_id)
JOIN resolved_ships USING (ship_id)
LEFT JOIN requester_lead_times AS own ON own.requester_id = ship_id
WHERE ship_ram.ship_class = getvariable('ship_class')
ORDER BY ship_id
