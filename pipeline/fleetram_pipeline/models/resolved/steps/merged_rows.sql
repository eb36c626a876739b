-- One row for each table of which some records count once, because they came under several names.
WITH counts (name, rows) AS (
    SELECT 'ships', count(*) - (SELECT count(*) FROM resolved_ships)
    FROM records.ships
    UNION ALL SELECT 'equipment', count(*) - (SELECT count(*) FROM resolved_equipment)
    FROM records.equipment WHERE NOT EXISTS (FROM listed_assets)
    UNION ALL SELECT 'duty_cycles', count(*) - (SELECT count(*) FROM resolved_duty_cycles)
    FROM records.duty_cycles
    UNION ALL SELECT 'stock_lists', count(*) - (SELECT count(*) FROM resolved_stock_lists)
    FROM records.stock_lists
    UNION ALL SELECT 'yard_periods', count(*) - (SELECT count(*) FROM resolved_yard_periods)
    FROM records.yard_periods
    UNION ALL SELECT 'overrides', count(*) - (SELECT count(*) FROM resolved_overrides)
    FROM records.overrides
    UNION ALL SELECT 'targets', count(*) - (SELECT count(*) FROM resolved_targets)
    FROM records.targets
    UNION ALL SELECT 'parts', count(*) - (SELECT count(*) FROM resolved_parts)
    FROM records.parts
    UNION ALL SELECT 'operating_hours', count(*) - (SELECT count(*) FROM logged_hours)
    FROM records.operating_hours
    UNION ALL SELECT 'meter_readings', count(*) - (SELECT count(*) FROM resolved_meter_readings)
    FROM records.meter_readings
    UNION ALL SELECT 'operations', count(*) - (SELECT count(*) FROM resolved_operations)
    FROM records.operations
    UNION ALL SELECT 'work_orders', count(*) - (SELECT count(*) FROM resolved_work_orders)
    FROM records.work_orders
    UNION ALL SELECT 'pms_records', count(*) - (SELECT count(*) FROM resolved_pms_records)
    FROM records.pms_records
    UNION ALL SELECT 'consumption', count(*) - (SELECT count(*) FROM resolved_consumption)
    FROM records.consumption
    UNION ALL SELECT 'requisitions', count(*) - (SELECT count(*) FROM logged_requisitions)
    FROM records.requisitions
    UNION ALL SELECT 'supply_ledger', count(*) - (SELECT count(*) FROM resolved_supply_ledger)
    FROM records.supply_ledger
    UNION ALL SELECT 'reported_failures', count(*) - (SELECT count(*) FROM resolved_reported_failures)
    FROM records.reported_failures
)

FROM counts WHERE rows > 0
