-- One row for each name of a ship with results: her own, her hull number and her aliases.
SELECT ship_id AS name, ship_id FROM ship_ram
UNION
SELECT alias, id FROM known_aliases JOIN ship_ram ON ship_id = id WHERE kind = 'ship'
