-- One row for each name that a given list may use for a ship, a class or a part.
SELECT 'class' AS kind, ship_class AS name, ship_class AS id FROM resolved_ships
UNION
SELECT 'ship', ship_id, ship_id FROM resolved_ships
UNION
SELECT kind, alias, id FROM known_aliases WHERE kind IN ('ship', 'part')
UNION
SELECT 'part', part_id, part_id
FROM (SELECT part_id FROM resolved_parts UNION SELECT part_id FROM lines UNION SELECT part_id FROM resolved_stock_lists)
WHERE part_id IS NOT NULL
ORDER BY ALL
