-- One row for each name that an alias may stand for.
WITH known AS (
    SELECT 'ship' AS kind, ship_id AS id, hull_number AS name, NULL AS name_ko FROM resolved_ships
    UNION ALL
    SELECT DISTINCT 'facility', facility_id, NULL, NULL FROM resolved_work_orders
    UNION ALL
    SELECT DISTINCT 'facility', holder_id, NULL, NULL FROM resolved_stock_lists
    WHERE holder_id NOT IN (SELECT ship_id FROM resolved_ships)
    UNION ALL
    SELECT 'equipment', equipment_id, name, name_ko FROM equipment_ram
    UNION ALL
    SELECT 'part', part_id, name, name_ko FROM resolved_parts
    UNION ALL
    SELECT DISTINCT 'part', part_id, NULL, NULL FROM lines
)

SELECT kind, id, min(name) AS name, min(name_ko) AS name_ko
FROM known
WHERE id IS NOT NULL
GROUP BY kind, id
ORDER BY kind, id
