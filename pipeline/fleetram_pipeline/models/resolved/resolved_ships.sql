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
)

SELECT * EXCLUDE (own_name)
FROM renamed
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY own_name DESC, delivery DESC, sheet DESC, row_number DESC) = 1
UNION ALL BY NAME
SELECT DISTINCT known_as('ship', named.ship_id) AS ship_id, ship_class
FROM named, one_class
WHERE named.ship_id IS NOT NULL AND getvariable('clock') = 'calendar' AND NOT EXISTS (FROM records.ships)
