-- One row for each reported failure. Of a report that came under several names, the latest stands.
-- One that names its order goes by that number, and a cancelled one yields to another of the same order.
WITH named AS (
    SELECT *, asset_named(record.equipment_id, known_as('ship', record.ship_id)) AS asset
    FROM records.reported_failures AS record
),

renamed AS (
    SELECT
        record.* EXCLUDE (asset) REPLACE (
            coalesce(known_as('ship', record.ship_id), asset.ship_id) AS ship_id,
            coalesce(record.order_id, record.report_id) AS report_id,
            coalesce(kind_of(asset, record.equipment_id), 'unassigned') AS equipment_id
        ),
        asset.asset_id
    FROM named AS record
),

-- Reports with no number that one file has all count, and are told apart by `repeat`.
unnumbered AS (
    SELECT * FROM renamed
    WHERE report_id IS NULL
    QUALIFY delivery = max(delivery) OVER (PARTITION BY ship_id, equipment_id, failed_at, repeat)
)

SELECT * FROM renamed
WHERE report_id IS NOT NULL
QUALIFY row_number() OVER (
    PARTITION BY ship_id, report_id
    ORDER BY order_id IS NOT NULL AND status IS NOT DISTINCT FROM 'cancelled', delivery DESC, sheet DESC, row_number DESC
) = 1
UNION ALL
SELECT * REPLACE (
    row_number() OVER (PARTITION BY ship_id, equipment_id, failed_at ORDER BY repeat, sheet, row_number) AS repeat
)
FROM unnumbered
