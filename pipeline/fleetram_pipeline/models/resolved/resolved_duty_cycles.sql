-- One row for each equipment of a class and each mode. The row under the equipment's own name stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            kind_of(asset_named(record.equipment_id, NULL), record.equipment_id) AS equipment_id
        ),
        known_as('equipment', record.equipment_id) = record.equipment_id AS own_name
    FROM records.duty_cycles AS record
)

SELECT * EXCLUDE (own_name)
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_class, equipment_id, mode
    ORDER BY own_name DESC, delivery DESC, sheet DESC, row_number DESC
) = 1
