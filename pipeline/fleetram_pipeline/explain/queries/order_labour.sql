-- One row, if the work order in that file, sheet and row has no repair time of its own.
SELECT labour_hours, crew
FROM records.work_orders
WHERE file = $1 AND sheet IS NOT DISTINCT FROM $2 AND row_number = $3 AND order_id = $4 AND repair_hours IS NULL
