-- One row for each ship, with a window or without.
SELECT ship_id FROM resolved_ships
