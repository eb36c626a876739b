-- One row for each ship and year.
SELECT *
FROM ship_figures
JOIN windows ON ship_id = scope_id
WHERE scope = 'ship' AND grain = 'year'
