-- One row for each rating. A superseded part's rating serves its successor, unless that has one of its own.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('part', record.part_id) AS part_id,
            kind_of(asset_named(record.equipment_id, NULL), record.equipment_id) AS equipment_id
        ),
        known_as('part', record.part_id) = record.part_id AS own_name
    FROM records.parts AS record
)

SELECT * EXCLUDE (own_name)
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY part_id, equipment_id
    ORDER BY own_name DESC, answered_in DESC, delivery DESC, sheet DESC, row_number DESC
) = 1
