-- One row for each ship. Of rows under several names, the one under her own name stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (known_as('ship', record.ship_id) AS ship_id),
        known_as('ship', record.ship_id) = record.ship_id AS own_name
    FROM records.ships AS record
),

-- On calendar time there need be no list of ships. They are then those that the records name, all in one class.
named AS (
    SELECT ship_id FROM records.consumption
    UNION SELECT ship_id FROM records.reported_failures
    UNION SELECT ship_id FROM records.work_orders
    UNION SELECT ship_id FROM records.pms_records
    UNION SELECT ship_id FROM records.yard_periods
    UNION SELECT ship_id FROM records.operating_hours
    UNION SELECT ship_id FROM records.meter_readings
    UNION SELECT ship_id FROM records.operations
),

one_class AS (
    SELECT if(count(DISTINCT ship_class) = 1, min(ship_class), 'fleet') AS ship_class
    FROM (SELECT ship_class FROM records.equipment UNION SELECT ship_class FROM records.duty_cycles)
),

-- Nor need there be one beside a list of assets.
of_assets AS (
    SELECT
        ship_id,
        coalesce(min(listed_class), min(ship_class)) AS ship_class,
        min(installed_on) FILTER (is_ship) AS in_service_on,
        max(removed_on) FILTER (is_ship) AS retired_on
    FROM placed_assets, one_class
    WHERE ship_id IS NOT NULL AND NOT EXISTS (FROM records.ships)
    GROUP BY ship_id
)

SELECT * EXCLUDE (own_name)
FROM renamed
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY own_name DESC, delivery DESC, sheet DESC, row_number DESC) = 1
UNION ALL BY NAME
SELECT DISTINCT known_as('ship', named.ship_id) AS ship_id, ship_class
FROM named, one_class
WHERE named.ship_id IS NOT NULL AND getvariable('clock') = 'calendar' AND NOT EXISTS (FROM records.ships)
    AND known_as('ship', named.ship_id) NOT IN (SELECT ship_id FROM of_assets)
UNION ALL BY NAME
FROM of_assets
