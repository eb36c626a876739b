-- One row for each job that draws on the ship's own stock: one with the crew's lines, or on an order that no yard has.
-- A view.
WITH crews_orders AS (
    SELECT ship_id, order_id AS job_id, true AS on_crews_order
    FROM resolved_work_orders
    WHERE coalesce(kind, 'crew') = 'crew' AND NOT in_docking AND purpose IS DISTINCT FROM 'docking'
)

SELECT job.*
FROM judged_jobs AS job
LEFT JOIN crews_orders USING (ship_id, job_id)
WHERE source IN ('pms', 'non_pms') OR stated_by = 'order' AND on_crews_order
