-- One row for each ship with a window and each scope whose figures she counts in: her own, and those that pool ships.
-- The lead ship of a class is the first in service, whether she has a window or not. The others follow.
WITH ships AS (
    SELECT *, in_service_on = min(in_service_on) OVER (PARTITION BY ship_class) AS leads FROM resolved_ships
),

scopes (scope, scope_id, ship_id) AS (
    SELECT 'ship', ship_id, ship_id FROM ships
    UNION ALL SELECT 'class', ship_class, ship_id FROM ships
    UNION ALL SELECT 'squadron', coalesce(squadron, 'unassigned'), ship_id FROM ships
    UNION ALL SELECT 'fleet', 'fleet', ship_id FROM ships
    UNION ALL SELECT if(leads, 'lead', 'follow'), ship_class, ship_id FROM ships WHERE leads IS NOT NULL
)

FROM scopes SEMI JOIN windows USING (ship_id)
