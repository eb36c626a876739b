-- One row for each verdict on a target: the missed first, and a class before its ships.
FROM target_results
ORDER BY verdict <> 'missed', verdict = 'met', ship_class, ship_id NULLS FIRST, equipment_id NULLS FIRST, measure, basis
