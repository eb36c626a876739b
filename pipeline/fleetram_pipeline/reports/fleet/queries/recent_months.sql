-- One row for each of the last $1 months and each ship, class and squadron, and the fleet: its Ao.
WITH months (scope, scope_id, month, ao) AS (
    SELECT 'fleet', 'fleet', month, ao FROM fleet_ram_monthly
    UNION ALL SELECT 'squadron', squadron, month, ao FROM squadron_ram_monthly
    UNION ALL SELECT 'class', ship_class, month, ao FROM class_ram_monthly
    UNION ALL SELECT 'ship', ship_id, month, ao FROM ship_ram_monthly
)

FROM months
QUALIFY dense_rank() OVER (ORDER BY month DESC) <= $1
ORDER BY ALL
