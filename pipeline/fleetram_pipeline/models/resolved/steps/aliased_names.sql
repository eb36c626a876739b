-- One row for each table of records and each name in it that is an alias, or that an alias stands for.
WITH ships (table_name, name) AS (
    SELECT 'ships', ship_id FROM records.ships
    UNION ALL SELECT DISTINCT 'assets', unnest([ship_id, asset_id, parent_id]) FROM listed_assets
    UNION ALL SELECT DISTINCT 'equipment', ship_id FROM records.equipment
    UNION ALL SELECT DISTINCT 'yard_periods', ship_id FROM records.yard_periods
    UNION ALL SELECT DISTINCT 'overrides', ship_id FROM records.overrides
    UNION ALL SELECT DISTINCT 'targets', ship_id FROM records.targets
    UNION ALL SELECT DISTINCT 'operating_hours', ship_id FROM records.operating_hours
    UNION ALL SELECT DISTINCT 'meter_readings', ship_id FROM records.meter_readings
    UNION ALL SELECT DISTINCT 'operations', ship_id FROM records.operations
    UNION ALL SELECT DISTINCT 'work_orders', ship_id FROM records.work_orders
    UNION ALL SELECT DISTINCT 'pms_records', ship_id FROM records.pms_records
    UNION ALL SELECT DISTINCT 'consumption', ship_id FROM records.consumption
    UNION ALL SELECT DISTINCT 'requisitions', ship_id FROM records.requisitions
    UNION ALL SELECT DISTINCT 'supply_ledger', ship_id FROM records.supply_ledger
    UNION ALL SELECT DISTINCT 'reported_failures', ship_id FROM records.reported_failures
),

-- Each of these is a ship or a facility.
units (table_name, name) AS (
    SELECT DISTINCT 'stock_lists', holder_id FROM records.stock_lists
    UNION ALL SELECT DISTINCT 'work_orders', facility_id FROM records.work_orders
    UNION ALL SELECT DISTINCT 'requisitions', requester_id FROM records.requisitions
    UNION ALL SELECT DISTINCT 'supply_ledger', requester_id FROM records.supply_ledger
),

equipment (table_name, name) AS (
    SELECT 'equipment', unnest([equipment_id, parent_id]) FROM records.equipment
    UNION ALL SELECT 'assets', unnest([asset_id, equipment_id]) FROM listed_assets
    UNION ALL SELECT 'duty_cycles', equipment_id FROM records.duty_cycles
    UNION ALL SELECT 'overrides', equipment_id FROM records.overrides
    UNION ALL SELECT 'targets', equipment_id FROM records.targets
    UNION ALL SELECT 'parts', equipment_id FROM records.parts
    UNION ALL SELECT 'work_orders', equipment_id FROM records.work_orders
    UNION ALL SELECT 'pms_records', equipment_id FROM records.pms_records
    UNION ALL SELECT 'consumption', equipment_id FROM records.consumption
    UNION ALL SELECT 'reported_failures', equipment_id FROM records.reported_failures
),

parts (table_name, name) AS (
    SELECT 'parts', part_id FROM records.parts
    UNION ALL SELECT 'stock_lists', part_id FROM records.stock_lists
    UNION ALL SELECT 'consumption', part_id FROM records.consumption
    UNION ALL SELECT 'requisitions', part_id FROM records.requisitions
    UNION ALL SELECT 'supply_ledger', part_id FROM records.supply_ledger
),

mentioned AS (
    SELECT kind, unnest([alias, upper(id)]) AS capitals FROM alias_chains
)

SELECT DISTINCT kind, table_name, name
FROM (FROM ships UNION ALL FROM units)
JOIN (FROM mentioned WHERE kind IN ('ship', 'facility')) ON capitals = upper(name)
UNION ALL
SELECT DISTINCT kind, table_name, name
FROM equipment
JOIN (FROM mentioned WHERE kind = 'equipment') ON capitals = upper(name)
UNION ALL
SELECT DISTINCT kind, table_name, name
FROM parts
JOIN (FROM mentioned WHERE kind = 'part') ON capitals = upper(name)
