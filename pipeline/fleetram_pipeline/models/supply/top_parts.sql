-- One row for each class, equipment and part that is on a failure line of a failed job.
WITH used AS (
    SELECT ship_id, source, job_id, equipment_id, part_id, sum(quantity) AS net_quantity
    FROM fated_lines
    SEMI JOIN failures USING (ship_id, source, job_id, equipment_id)
    WHERE status = 'complete'
    GROUP BY ALL
    HAVING bool_or(fate = 'failure')
),

pooled AS (
    SELECT ship_class, equipment_id, part_id, count(*) AS failures, round(sum(net_quantity), 9) AS quantity
    FROM used
    JOIN windows USING (ship_id)
    GROUP BY ALL
)

SELECT
    *,
    row_number() OVER (PARTITION BY ship_class, equipment_id ORDER BY failures DESC, quantity DESC, part_id) AS rank
FROM pooled
JOIN part_names USING (part_id)
