-- One row: what a draft of the class takes from orders and assets, for its notes.
WITH hers AS (FROM uses SEMI JOIN crews USING (ship_id)),

fits AS (
    SELECT equipment_id
    FROM ship_equipment
    SEMI JOIN crews USING (ship_id)
    GROUP BY equipment_id
    HAVING count(*) < (SELECT count(*) FROM crews) OR min(units_installed) < max(units_installed)
)

SELECT
    (SELECT count(*) FROM hers WHERE on_its_word) AS stated_uses,
    (
        SELECT count(*)
        FROM failures
        SEMI JOIN crews USING (ship_id)
        ANTI JOIN (FROM hers WHERE stopped) USING (ship_id, source, job_id, equipment_id)
        WHERE outcome = 'ship_failure' AND (deferred OR outcome_basis IN ('order', 'phrase'))
    ) AS other_stops,
    (
        SELECT coalesce(fsum(unexplained_hours), 0)
        FROM (SELECT DISTINCT ship_id, source, job_id, equipment_id, unexplained_hours FROM hers WHERE stopped AND NOT human)
    ) AS unexplained_hours,
    (SELECT count(*) FROM fits) AS unlike_equipment
