-- One row for each requirement on whole ships, and each ship, class or fleet that it stands for.
SELECT if(ship_id IS NULL, 'class', 'ship') AS scope, coalesce(ship_id, ship_class) AS scope_id, measure, target
FROM target_results
WHERE equipment_id IS NULL AND basis = 'requirement'
UNION ALL
SELECT 'fleet', 'fleet', measure, value
FROM resolved_targets
WHERE coalesce(ship_class, ship_id, equipment_id) IS NULL AND basis = 'requirement'
