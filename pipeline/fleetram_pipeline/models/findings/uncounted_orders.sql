-- One row for each ship with emergency orders of over two days, and no purpose, in most of which she counts as up.
WITH orders AS (
    SELECT ship_id, order_id, opened_at, closed_at, place(file, sheet, row_number) AS place
    FROM resolved_work_orders
    JOIN windows USING (ship_id)
    WHERE kind = 'emergency' AND purpose IS NULL AND status IS DISTINCT FROM 'cancelled' AND root_id = order_id
        AND level IS DISTINCT FROM 'equipment' AND hours_between(opened_at, closed_at) > 48
        AND opened_at >= day_start(first_day) AND closed_at <= day_end(last_day)
),

uncounted AS (
    SELECT orders.*, hours_between(opened_at, closed_at) / 24 AS days
    FROM orders
    LEFT JOIN ship_segments AS down ON down.ship_id = orders.ship_id AND starts_at < closed_at AND ends_at > opened_at
    GROUP BY ALL
    HAVING in_hours(sum(micros_between(greatest(starts_at, opened_at), least(ends_at, closed_at))) FILTER (micros > 0))
        < hours_between(opened_at, closed_at) / 2
)

SELECT
    ship_id,
    count(*) AS orders,
    fsum(days) AS days,
    arg_max(order_id, (uncounted.days, order_id)) AS job_id,
    arg_max(place, (uncounted.days, order_id)) AS place
FROM uncounted
GROUP BY ship_id
