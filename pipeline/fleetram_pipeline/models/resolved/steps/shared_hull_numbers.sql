-- One row for each hull number that several ships have, and that so names none of them unless `aliases` says which.
-- A view.
SELECT hull_number, list(ship_id ORDER BY ship_id) AS ships
FROM hull_numbers
ANTI JOIN records.aliases AS given ON given.kind = 'ship' AND upper(given.alias) = upper(hull_number)
GROUP BY hull_number
HAVING count(*) > 1
