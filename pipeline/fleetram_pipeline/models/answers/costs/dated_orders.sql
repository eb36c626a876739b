-- One row for each work order, with the day that its labour counts on: when it opened or closed, or its first line.
-- A view.
WITH first_lines AS (
    SELECT ship_id, job_id AS order_id, min(consumed_at) AS consumed_at FROM lines WHERE source = 'yard' GROUP BY ALL
)

SELECT *, coalesce(opened_at, closed_at, consumed_at)::DATE AS day
FROM resolved_work_orders
LEFT JOIN first_lines USING (ship_id, order_id)
