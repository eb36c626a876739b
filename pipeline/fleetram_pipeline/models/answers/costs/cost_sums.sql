-- One row for each ship, equipment, year and kind of entry, which is a complete line or a work order in her window.
WITH complete AS NOT MATERIALIZED (
    FROM fated_lines WHERE status = 'complete' AND fate <> 'not_issued'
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
        quantity * coalesce(line.unit_price, if(quantity < 0, paid_price, NULL), part_names.unit_price) AS cost,
        NULL AS labour_hours
    FROM complete AS line
    LEFT JOIN paid USING (ship_id, source, job_id, part_id)
    LEFT JOIN part_names USING (part_id)
    UNION ALL
    SELECT ship_id, coalesce(equipment_id, 'unassigned'), day, 'order', labour_cost, labour_hours FROM dated_orders
)

SELECT
    ship_class,
    ship_id,
    equipment_id,
    year(day) AS year,
    entry,
    count(*) AS entries,
    count(cost) AS priced,
    fsum(cost) AS cost,
    fsum(labour_hours) AS labour_hours
FROM entries
JOIN windows USING (ship_id)
WHERE day BETWEEN first_day AND last_day
GROUP BY ALL
