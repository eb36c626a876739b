-- One row for each job whose outcome is left to its parts: no order says what it was for.
-- A view.
SELECT ship_id, source, job_id, equipment_id
FROM line_delays
ANTI JOIN (SELECT ship_id, order_id AS job_id FROM resolved_work_orders WHERE purpose IS NOT NULL)
    USING (ship_id, job_id)
GROUP BY ALL
