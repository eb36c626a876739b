-- One row for each complete line and each work order in a ship's window, with its cost if that is known.
WITH complete AS (
    FROM fated_lines WHERE status = 'complete'
),

-- A return with no price of its own gives back what its job paid.
paid AS (
    SELECT ship_id, source, job_id, part_id, per(fsum(quantity * unit_price), fsum(quantity)) AS paid_price
    FROM complete
    SEMI JOIN (FROM complete WHERE quantity < 0) USING (ship_id, source, job_id, part_id)
    WHERE quantity > 0 AND unit_price IS NOT NULL
    GROUP BY ALL
),

entries AS (
    SELECT
        ship_id,
        equipment_id,
        consumed_at::DATE AS day,
        'line' AS entry,
        quantity * coalesce(line.unit_price, if(quantity < 0, paid_price, NULL), part_names.unit_price) AS cost
    FROM complete AS line
    LEFT JOIN paid USING (ship_id, source, job_id, part_id)
    LEFT JOIN part_names USING (part_id)
    UNION ALL
    SELECT ship_id, coalesce(equipment_id, 'unassigned'), day, 'order', labour_cost FROM dated_orders
)

SELECT ship_class, entries.* FROM entries JOIN windows USING (ship_id) WHERE day BETWEEN first_day AND last_day
