-- One row for each subject and each failure that counts for it: ship failures, or for equipment all of its own.
SELECT subject, ship_id, occurred_at, age_hours, repair_hours, repair_basis
FROM failure_ages
JOIN (SELECT subject, ship_id FROM watches WHERE level <> 'class_equipment') USING (ship_id)
WHERE outcome = 'ship_failure'
UNION ALL
SELECT subject, ship_id, occurred_at, age_hours, repair_hours, repair_basis
FROM failure_ages
JOIN watches USING (ship_id, equipment_id)
