-- One row for each consumption line. One that has no ship or no date takes its order's, and keeps the blank if it
-- finds none.
WITH renamed AS (
    SELECT
        line.* REPLACE (
            coalesce(known_as('ship', line.ship_id), its_order.ship_id) AS ship_id,
            coalesce(its_order.job_id, line.job_id) AS job_id,
            known_as('equipment', line.equipment_id) AS equipment_id,
            known_as('part', line.part_id) AS part_id,
            coalesce(line.consumed_at, its_order.began_at) AS consumed_at
        ),
        line.rowid AS line_key
    FROM records.consumption AS line
    LEFT JOIN incomplete_lines AS its_order ON its_order.line_key = line.rowid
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
    PARTITION BY ship_id, source, job_id, equipment_id, part_id, quantity, consumed_at, repeat
)
