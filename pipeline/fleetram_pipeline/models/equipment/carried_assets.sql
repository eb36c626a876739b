-- One row for each unit of a ship with a window. A kind that only ever heads others is a system, until a job names it.
WITH aboard AS (
    SELECT asset.*, ship_class
    FROM placed_assets AS asset
    JOIN windows USING (ship_id)
    WHERE NOT is_ship AND coalesce(installed_on <= last_day, true) AND coalesce(removed_on >= first_day, true)
),

kinds AS (
    SELECT ship_class, equipment_id
    FROM aboard
    ANTI JOIN (SELECT ship_id, parent_id AS asset_id FROM placed_assets) USING (ship_id, asset_id)
    UNION
    SELECT ship_class, equipment_id FROM judged_jobs JOIN windows USING (ship_id) WHERE EXISTS (FROM aboard)
)

SELECT ship_id, asset_id, equipment_id, name, installed_on, removed_on
FROM aboard
SEMI JOIN kinds USING (ship_class, equipment_id)
