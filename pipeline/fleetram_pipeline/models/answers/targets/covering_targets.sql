-- One row for each target and each ship or class (ship null) that it covers.
WITH subjects AS (
    SELECT ship_class, ship_id, NULL AS equipment_id FROM windows
    UNION ALL SELECT ship_class, ship_id, equipment_id FROM ship_equipment
),

with_classes AS (
    FROM subjects UNION SELECT * REPLACE (NULL AS ship_id) FROM subjects
)

SELECT
    subject.*,
    measure,
    basis,
    value AS target,
    target.ship_id IS NOT NULL AS her_own,
    target.ship_class IS NOT NULL AS of_class,
    file,
    sheet,
    row_number
FROM with_classes AS subject
JOIN resolved_targets AS target
    ON target.equipment_id IS NOT DISTINCT FROM subject.equipment_id
    AND (target.ship_class IS NULL OR target.ship_class = subject.ship_class)
    AND (target.ship_id IS NULL OR target.ship_id = subject.ship_id)
