-- One row for each equipment of a class. Of rows under several names, the one under its own name stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('equipment', record.equipment_id) AS equipment_id,
            nullif(known_as('equipment', record.parent_id), known_as('equipment', record.equipment_id)) AS parent_id
        ),
        known_as('equipment', record.equipment_id) = record.equipment_id AS own_name
    FROM records.equipment AS record
)

SELECT * EXCLUDE (own_name)
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_class, equipment_id
    ORDER BY own_name DESC, delivery DESC, sheet DESC, row_number DESC
) = 1
