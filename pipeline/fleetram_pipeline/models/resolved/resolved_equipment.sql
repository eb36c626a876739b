-- One row for each equipment of a class, and each other kind of its assets.
-- Of rows under several names, the one under its own name stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (
            known_as('ship', record.ship_id) AS ship_id,
            known_as('equipment', record.equipment_id) AS equipment_id,
            nullif(known_as('equipment', record.parent_id), known_as('equipment', record.equipment_id)) AS parent_id
        ),
        known_as('equipment', record.equipment_id) = record.equipment_id AS own_name
    FROM records.equipment AS record
    ANTI JOIN listed_assets ON listed_class = ship_class AND asset_id = record.equipment_id
),

of_assets AS (
    SELECT
        ship_class,
        asset.equipment_id,
        nullif(nullif(min(asset.unmarked), ''), asset.equipment_id) AS name,
        nullif(min(parent.equipment_id), asset.equipment_id) AS parent_id,
        min(asset.file) AS file,
        min(asset.row_number) AS row_number
    FROM placed_assets AS asset
    JOIN resolved_ships USING (ship_id)
    LEFT JOIN placed_assets AS parent ON parent.asset_id = asset.parent_id AND parent.ship_id = asset.ship_id
    WHERE NOT asset.is_ship
    GROUP BY ship_class, asset.equipment_id
)

SELECT * EXCLUDE (own_name)
FROM (FROM renamed UNION ALL BY NAME FROM of_assets)
QUALIFY row_number() OVER (
    PARTITION BY ship_class, equipment_id
    ORDER BY own_name DESC NULLS LAST, delivery DESC, sheet DESC, row_number DESC
) = 1
