-- One row for each consumption line, with a negative quantity for a return. One that has no ship, date or source takes
-- its order's. If it finds none it keeps the blank, or is a yard's line whose order is missing.
WITH named AS (
    SELECT *, rowid AS line_key, asset_named(line.equipment_id, known_as('ship', line.ship_id)) AS asset
    FROM records.consumption AS line
),

-- A sign opposite to its movement's usual one reverses that movement.
renamed AS (
    SELECT
        line.* EXCLUDE (asset) REPLACE (
            coalesce(known_as('ship', line.ship_id), asset.ship_id, its_order.ship_id) AS ship_id,
            coalesce(line.source, its_order.source, 'yard') AS source,
            coalesce(its_order.job_id, line.job_id) AS job_id,
            kind_of(asset, line.equipment_id) AS equipment_id,
            known_as('part', line.part_id) AS part_id,
            quantity * coalesce(usual_sign * if(movement = 'return', -1, 1), 1) AS quantity,
            coalesce(line.consumed_at, its_order.began_at) AS consumed_at
        ),
        asset.asset_id
    FROM named AS line
    LEFT JOIN incomplete_lines AS its_order USING (line_key)
    LEFT JOIN usual_signs USING (file, movement)
),

respelt AS (
    SELECT renamed.* REPLACE (if(source = 'yard', coalesce(order_id, job_id), job_id) AS job_id)
    FROM renamed
    LEFT JOIN order_spellings USING (ship_id, job_id)
)

-- Of a line that came under several names, the latest stands. Lines with no number that one file has all count.
SELECT * FROM respelt
WHERE line_id IS NOT NULL
QUALIFY row_number() OVER (
    PARTITION BY ship_id, source, line_id ORDER BY delivery DESC, sheet DESC, row_number DESC
) = 1
UNION ALL
SELECT * FROM respelt
WHERE line_id IS NULL
QUALIFY delivery = max(delivery) OVER (
    PARTITION BY ship_id, source, job_id, equipment_id, asset_id, part_id, quantity, consumed_at, repeat
)
