-- One row: the pending hours of the ships $1.
SELECT coalesce(sum(pending_hours), 0) AS pending_hours FROM ship_ram WHERE ship_id IN $1::TEXT[]
