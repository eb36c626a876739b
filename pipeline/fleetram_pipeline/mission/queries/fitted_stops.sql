-- One row for each equipment of the ship that has stopped a ship of her class, with the rate at which it stops her.
WITH shares AS (
    SELECT
        equipment_id,
        count(*) FILTER (outcome = 'ship_failure') AS stops,
        count(*) FILTER (outcome = 'ship_failure' AND deferred) AS deferred_stops,
        stops / count(*) AS stopping_share
    FROM failures
    JOIN windows USING (ship_id)
    WHERE ship_class = (SELECT ship_class FROM windows WHERE ship_id = getvariable('ship_id'))
    GROUP BY equipment_id
    HAVING stops > 0
),

-- Some ships are stopped by more of their failures than others. Ten on each side keep a short record from deciding.
own AS (
    SELECT (ship_failures + 10) / (operating_hours * fsum(window_rate * stopping_share) + 10) AS ship_factor
    FROM fitted_rates
    JOIN shares USING (equipment_id)
    JOIN ship_ram ON ship_id = getvariable('ship_id')
    GROUP BY ship_failures, operating_hours
)

SELECT equipment_id, stops, deferred_stops, stopping_share, ship_factor, rate * stopping_share * ship_factor AS stop_rate
FROM fitted_rates
JOIN shares USING (equipment_id)
CROSS JOIN own
