-- One row for each meter and each day that it was read. Of rows under several names, the latest stands.
-- A meter `on_unit` counts that unit's hours, and not its ship's. Each asset's meter is a series of its own.
WITH named AS (
    SELECT *, asset_named(record.asset_id, known_as('ship', record.ship_id)) AS asset
    FROM records.meter_readings AS record
),

renamed AS (
    SELECT
        record.* EXCLUDE (asset) REPLACE (
            coalesce(known_as('ship', record.ship_id), asset.ship_id) AS ship_id,
            coalesce(engine_id, if(asset IS NULL, record.asset_id, asset.asset_id)) AS engine_id
        ),
        asset.asset_id IS NOT NULL AND record.engine_id IS NULL AS on_unit
    FROM named AS record
)

SELECT *
FROM renamed
QUALIFY row_number() OVER (
    PARTITION BY ship_id, plant, engine_id, read_on
    ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1
