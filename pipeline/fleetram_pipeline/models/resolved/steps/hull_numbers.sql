-- One row for each ship whose hull number is another name for her.
-- It is not if her own list has a ship of that very name, or if `aliases` makes it her first name.
-- A view.
SELECT ship.*
FROM records.ships AS ship
ANTI JOIN records.ships AS other ON other.ship_id = ship.hull_number AND other.file = ship.file
ANTI JOIN records.aliases AS given
    ON given.kind = 'ship' AND upper(given.alias) = upper(ship.ship_id) AND upper(given.id) = upper(ship.hull_number)
WHERE ship.hull_number IS NOT NULL
