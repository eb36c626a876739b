-- One row for each ship with work orders whose labour counts on no day.
SELECT ship_id, count(*) AS orders, min(place(file, sheet, row_number)) AS place
FROM dated_orders
SEMI JOIN windows USING (ship_id)
WHERE day IS NULL AND (labour_cost > 0 OR labour_hours > 0)
GROUP BY ALL
