-- One row for ship $1's order $2, then one for each child order that is part of its job.
FROM resolved_work_orders WHERE ship_id = $1 AND $2 IN (order_id, root_id) ORDER BY order_id <> $2, order_id
