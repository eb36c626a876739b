-- One row for each of the $1 parts whose stocking would have won a ship most.
SELECT * FROM stocking_gains WHERE potential_gain_hours > 0 AND rank <= $1 ORDER BY ship_id, rank
