-- One row for each work order that is not cancelled, with the day that its labour counts on:
-- when it opened or closed, or its first line.
-- A view.
WITH first_lines AS (
    SELECT ship_id, order_id, min(consumed_at) AS consumed_at
    FROM (SELECT *, job_id AS order_id FROM lines WHERE source = 'yard')
    SEMI JOIN (FROM resolved_work_orders WHERE opened_at IS NULL AND closed_at IS NULL) USING (ship_id, order_id)
    GROUP BY ALL
)

SELECT *, coalesce(opened_at, closed_at, consumed_at, reported_at)::DATE AS day
FROM resolved_work_orders
LEFT JOIN first_lines USING (ship_id, order_id)
WHERE status IS DISTINCT FROM 'cancelled'
