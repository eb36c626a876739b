-- One row for each consumption line, with its fate: the first that fits.
WITH returns AS (
    SELECT ship_id, source, job_id, equipment_id, part_id FROM rated_lines WHERE quantity < 0
),

-- Rounded, so that 0.1 and 0.2 less 0.3 is nothing.
netted AS (
    SELECT ship_id, source, job_id, equipment_id, part_id, round(sum(quantity), 9) AS net_quantity
    FROM rated_lines
    SEMI JOIN returns USING (ship_id, source, job_id, equipment_id, part_id)
    WHERE status = 'complete'
    GROUP BY ALL
)

SELECT
    line.*,
    line.rowid AS line_key,
    CASE
        WHEN ships.ship_id IS NULL THEN 'unknown_ship'
        WHEN windows.ship_id IS NULL OR consumed_at::DATE NOT BETWEEN first_day AND last_day THEN 'outside_window'
        WHEN status <> 'complete' THEN 'not_completed'
        WHEN source = 'yard' AND order_kind IS NULL THEN 'no_order'
        WHEN quantity <= 0 OR net_quantity <= 0 THEN 'returned'
        WHEN source = 'pms' THEN 'maintenance'
        WHEN criticality = 'consumable' THEN 'consumable'
        WHEN criticality IN ('equipment', 'ship') THEN 'failure'
        ELSE 'maintenance'
    END AS fate
FROM rated_lines AS line
LEFT JOIN netted USING (ship_id, source, job_id, equipment_id, part_id)
LEFT JOIN records.ships ON ships.ship_id = line.ship_id
LEFT JOIN windows ON windows.ship_id = line.ship_id
