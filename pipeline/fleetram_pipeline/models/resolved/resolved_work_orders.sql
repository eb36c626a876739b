-- One row for each row of records.work_orders.
-- A view.
SELECT * FROM records.work_orders
