-- One row for each equipment of the ship. Most failures wait the minimum and a few wait for weeks, so a mean of both
-- would describe neither. An equipment that never failed in the class gets the class's figures, or else the fleet's.
WITH waits AS (
    SELECT
        ship_class,
        equipment_id,
        delay_hours,
        -- While a repair is deferred the unit waits, and the ship does not.
        delay_hours > getvariable('minimum_delay_hours') + 1e-6 AND (getvariable('all_failures') OR NOT deferred) AS long
    FROM failures
    JOIN windows USING (ship_id)
    WHERE getvariable('all_failures') OR outcome = 'ship_failure'
),

pooled AS (
    SELECT ship_class, equipment_id, avg(long::INT) AS long_delay_share, favg(delay_hours) FILTER (long) AS long_delay_hours
    FROM waits
    GROUP BY ROLLUP (ship_class, equipment_id)
)

SELECT own.equipment_id, long_delay_share, long_delay_hours
FROM equipment_ram AS own
JOIN pooled
    ON coalesce(pooled.ship_class = own.ship_class, true) AND coalesce(pooled.equipment_id = own.equipment_id, true)
WHERE ship_id = getvariable('ship_id')
QUALIFY row_number() OVER (PARTITION BY own.equipment_id ORDER BY pooled.equipment_id IS NULL, pooled.ship_class IS NULL) = 1
