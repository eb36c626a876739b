-- One row for each ship and month.
SELECT *, period AS month
FROM ship_figures
JOIN windows ON ship_id = scope_id
WHERE scope = 'ship' AND grain = 'month'
