-- One row for each ship with open lines for ship-critical parts.
SELECT
    ship_id,
    count(*) AS lines,
    min(consumed_at) AS consumed_at,
    first(place(file, sheet, row_number) ORDER BY consumed_at, file, row_number) AS place
FROM fated_lines
WHERE fate = 'not_completed' AND status = 'open' AND criticality = 'ship' AND source <> 'pms' AND quantity > 0
GROUP BY ship_id
