-- One row for each target. Of rows under several names, the latest stands.
-- An availability over 1 is a percentage. Times are put into hours.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id,
            kind_of(asset_named(record.equipment_id, known_as('ship', record.ship_id)), record.equipment_id) AS equipment_id,
            CASE
                WHEN measure IN ('ao', 'ai') THEN if(value > 1, value / 100, value)
                WHEN unit = 'days' THEN value * 24
                WHEN unit = 'minutes' THEN value / 60
                ELSE value
            END AS value
        )
    FROM records.targets AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY measure, ship_class, ship_id, equipment_id, basis
    ORDER BY answered_in DESC, delivery DESC, sheet DESC, row_number DESC
) = 1
