-- One row: a ship's work order.
FROM resolved_work_orders WHERE ship_id = ? AND order_id = ?
