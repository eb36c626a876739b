-- One row for each class whose equipment ids nearly all occur on one sister alone, though each has several jobs: by
-- chance, those would have been spread over the class.
WITH kinds AS (
    SELECT ship_class, equipment_id, count(*) AS jobs, count(DISTINCT ship_id) = 1 AS alone, min(ship_id) AS ship_id
    FROM jobs
    JOIN windows USING (ship_id)
    ANTI JOIN carried_assets USING (ship_id, equipment_id)
    WHERE equipment_id <> 'unassigned'
    GROUP BY ALL
)

SELECT
    ship_class,
    count(*) FILTER (kinds.alone) AS alone,
    count(*) AS kinds,
    count(DISTINCT ship_id) AS ships,
    array_to_string(list(equipment_id ORDER BY jobs DESC, equipment_id) FILTER (kinds.alone)[:3], ', ') AS examples
FROM kinds
GROUP BY ship_class
HAVING ships > 1 AND count(*) FILTER (kinds.alone) >= 0.9 * count(*)
    AND sum(jobs - 1) FILTER (kinds.alone) >= 5 AND sum(jobs) FILTER (kinds.alone) >= 0.8 * sum(jobs)
