-- One row for each work order. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id,
            unit_known_as(record.facility_id) AS facility_id,
            known_as('equipment', record.equipment_id) AS equipment_id,
            coalesce(repair_hours, per(labour_hours, crew)) AS repair_hours
        )
    FROM records.work_orders AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_id, order_id
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1
