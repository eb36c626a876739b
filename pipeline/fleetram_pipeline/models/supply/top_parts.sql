-- One row for each class, equipment and part that is on a failure line of a failed job.
-- Where a record states the failure, so is any part that has no rating.
WITH used AS (
    SELECT ship_id, source, job_id, equipment_id, part_id, sum(quantity) AS net_quantity
    FROM fated_lines
    JOIN (SELECT ship_id, source, job_id, equipment_id, outcome_basis FROM failures)
        USING (ship_id, source, job_id, equipment_id)
    WHERE status = 'complete' AND fate <> 'not_issued'
    GROUP BY ALL
    HAVING bool_or(fate = 'failure' OR is_counted(fate) AND criticality IS NULL AND outcome_basis IN ('order', 'report'))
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
