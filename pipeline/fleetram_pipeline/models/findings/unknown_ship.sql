-- One row for each ship that records name but `ships` lacks.
WITH named AS (
    SELECT ship_id, 'consumption' AS name FROM resolved_consumption
    UNION ALL SELECT ship_id, 'operating_hours' FROM resolved_operating_hours
    UNION ALL SELECT ship_id, 'operations' FROM resolved_operations
    UNION ALL SELECT ship_id, 'overrides' FROM resolved_overrides
    UNION ALL SELECT ship_id, 'pms_records' FROM resolved_pms_records
    UNION ALL SELECT ship_id, 'reported_failures' FROM resolved_reported_failures
    UNION ALL SELECT ship_id, 'requisitions' FROM resolved_requisitions WHERE ship_id IS NOT NULL
    UNION ALL SELECT ship_id, 'work_orders' FROM resolved_work_orders
    UNION ALL SELECT ship_id, 'yard_periods' FROM resolved_yard_periods
)

SELECT ship_id, count(*) AS rows, list(DISTINCT name ORDER BY name) AS tables
FROM named
ANTI JOIN resolved_ships USING (ship_id)
GROUP BY ship_id
