-- A ship's ten longest outages.
SELECT * EXCLUDE (ship_id) FROM outages WHERE ship_id = ? ORDER BY down_hours DESC, starts_at LIMIT 10
