-- One row for each PMS record. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id,
            known_as('equipment', record.equipment_id) AS equipment_id
        )
    FROM records.pms_records AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_id, pms_id
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1
