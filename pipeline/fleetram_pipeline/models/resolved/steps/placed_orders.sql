-- One row for each work order, with its ship and its kind of equipment. A blank ship is its asset's, or else its
-- parent's. Of rows under several names, the latest stands.
WITH named AS (
    SELECT *, asset_named(record.equipment_id, known_as('ship', record.ship_id)) AS asset
    FROM records.work_orders AS record
),

renamed AS (
    SELECT
        record.* EXCLUDE (asset) REPLACE (
            coalesce(known_as('ship', record.ship_id), asset.ship_id) AS ship_id,
            unit_known_as(record.facility_id) AS facility_id,
            kind_of(asset, record.equipment_id) AS equipment_id
        ),
        asset.asset_id
    FROM named AS record
),

parents AS (
    SELECT order_id AS parent_id, min(ship_id) AS parent_ship_id
    FROM renamed
    WHERE order_id IN (SELECT parent_id FROM renamed WHERE ship_id IS NULL)
    GROUP BY order_id
    HAVING count(DISTINCT ship_id) = 1
)

SELECT renamed.* REPLACE (coalesce(ship_id, parent_ship_id) AS ship_id)
FROM renamed
LEFT JOIN parents USING (parent_id)
QUALIFY row_number() OVER (
    PARTITION BY coalesce(renamed.ship_id, parent_ship_id), order_id
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1
