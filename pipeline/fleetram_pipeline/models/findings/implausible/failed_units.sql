-- One row, if most of the repair parts that were issued came back by a movement that says `return`.
WITH issues AS (
    SELECT bool_and(fate = 'returned') AND bool_or(movement = 'return') AS came_back, min(file) AS file
    FROM fated_lines
    WHERE movement IN ('issue', 'return') AND NOT preventive AND NOT cancelled
        AND coalesce(criticality IN ('equipment', 'ship'), true)
    GROUP BY ship_id, source, job_id, equipment_id, part_id
    HAVING bool_or(quantity > 0)
)

SELECT count(*) AS issues, count(*) FILTER (came_back) AS returned, min(file) FILTER (came_back) AS file
FROM issues
HAVING returned >= 3 AND 2 * returned > count(*)
