-- One row for each of the $1 equipment, by ship, that cost most.
FROM equipment_costs WHERE total_cost > 0 ORDER BY total_cost DESC, ship_id, equipment_id LIMIT $1
