-- One row for each ship that records name but `ships` lacks.
WITH named AS (
    SELECT ship_id, 'consumption' AS name FROM records.consumption
    UNION ALL SELECT ship_id, 'operating_hours' FROM records.operating_hours
    UNION ALL SELECT ship_id, 'operations' FROM records.operations
    UNION ALL SELECT ship_id, 'overrides' FROM records.overrides
    UNION ALL SELECT ship_id, 'pms_records' FROM records.pms_records
    UNION ALL SELECT ship_id, 'reported_failures' FROM records.reported_failures
    UNION ALL SELECT ship_id, 'requisitions' FROM records.requisitions WHERE ship_id IS NOT NULL
    UNION ALL SELECT ship_id, 'work_orders' FROM records.work_orders
    UNION ALL SELECT ship_id, 'yard_periods' FROM records.yard_periods
)

SELECT ship_id, count(*) AS rows, list(DISTINCT name ORDER BY name) AS tables
FROM named
ANTI JOIN records.ships USING (ship_id)
GROUP BY ship_id
