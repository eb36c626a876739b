-- One row for each PMS record, and for each preventive order. Of rows under several names, the latest stands.
WITH named AS (
    SELECT *, asset_named(record.equipment_id, known_as('ship', record.ship_id)) AS asset
    FROM records.pms_records AS record
),

renamed AS (
    SELECT
        record.* EXCLUDE (asset) REPLACE (
            coalesce(known_as('ship', record.ship_id), asset.ship_id) AS ship_id,
            kind_of(asset, record.equipment_id) AS equipment_id
        ),
        asset.asset_id
    FROM named AS record
),

ordered AS (
    SELECT
        ship_id,
        order_id AS pms_id,
        equipment_id,
        asset_id,
        if(status = 'open', NULL, coalesce(opened_at, closed_at)) AS performed_at,
        repair_hours,
        description,
        file, sheet, row_number, delivery
    FROM resolved_work_orders
    WHERE purpose = 'preventive' AND status IS DISTINCT FROM 'cancelled' AND root_id = order_id AND NOT in_docking
)

SELECT * EXCLUDE (is_order)
FROM (SELECT *, false AS is_order FROM renamed UNION ALL BY NAME SELECT *, true AS is_order FROM ordered)
QUALIFY row_number() OVER (
    PARTITION BY ship_id, pms_id
    ORDER BY is_order, delivery DESC, sheet DESC, row_number DESC
) = 1
