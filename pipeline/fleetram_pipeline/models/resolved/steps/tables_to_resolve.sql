-- One row for each table of records that its resolved_ model might change. For any other, that model is not run:
-- the records stand in for it, at no cost. A new rule in a resolved_ model needs its condition here.
WITH aliased AS (
    SELECT table_name
    FROM aliased_names AS named
    SEMI JOIN known_aliases AS known ON known.kind = named.kind AND known.alias = named.name
),

job_numbers AS (
    SELECT 'consumption' AS table_name, ship_id, job_id FROM records.consumption WHERE source = 'yard'
    UNION ALL SELECT 'overrides', ship_id, job_id FROM records.overrides WHERE source = 'yard'
    UNION ALL SELECT 'requisitions', coalesce(ship_id, requester_id), job_id FROM records.requisitions
),

strays AS (
    SELECT table_name, bare_number(job_id) AS number
    FROM job_numbers AS job
    ANTI JOIN records.work_orders AS known ON known.ship_id = job.ship_id AND known.order_id = job.job_id
    WHERE job_id IS NOT NULL
)

FROM aliased
UNION SELECT unnest([
    'equipment', 'duty_cycles', 'overrides', 'targets', 'parts', 'work_orders', 'pms_records', 'consumption',
    'reported_failures'
]) WHERE EXISTS (FROM listed_assets)
UNION SELECT unnest(['work_orders', 'pms_records', 'yard_periods', 'requisitions'])
    WHERE EXISTS (FROM records.work_orders WHERE purpose IS NOT NULL OR parent_id IS NOT NULL)
UNION SELECT 'meter_readings' FROM records.meter_readings WHERE asset_id IS NOT NULL
UNION SELECT table_name FROM strays WHERE number IN (SELECT bare_number(order_id) FROM records.work_orders)
UNION SELECT 'consumption' FROM records.consumption
    WHERE ship_id IS NULL OR consumed_at IS NULL OR source IS NULL OR movement IS NOT NULL
UNION SELECT 'operating_hours' WHERE EXISTS (FROM records.meter_readings)
UNION SELECT 'requisitions' WHERE EXISTS (FROM records.supply_ledger)
UNION SELECT 'work_orders' FROM records.work_orders WHERE repair_hours IS NULL AND labour_hours IS NOT NULL
UNION SELECT 'yard_periods' FROM records.yard_periods WHERE days IS NOT NULL OR getvariable('yard_last_day_counts')
UNION SELECT 'targets' FROM records.targets WHERE measure IN ('ao', 'ai') AND value > 1 OR unit IS NOT NULL
UNION SELECT 'ships' WHERE NOT EXISTS (FROM records.ships)
