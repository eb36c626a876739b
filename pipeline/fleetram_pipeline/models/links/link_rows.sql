-- One row for each value by which a row names something in another table; or `rows` alike, as in `job_names`.
-- `scope` is the ship or class within which the value must be found. A `weighty` row can move a ship's MTBF or Ao.
-- A view.
WITH live_lines AS NOT MATERIALIZED (
    SELECT *, criticality = 'ship' AND source <> 'pms' AND quantity > 0 AS weighty
    FROM fated_lines
    LEFT JOIN (SELECT ship_id, ship_class FROM resolved_ships) USING (ship_id)
    WHERE fate NOT IN ('unknown_ship', 'outside_window', 'not_completed', 'not_issued')
),

classes AS (SELECT ship_id, ship_class FROM resolved_ships),

naming_ships AS NOT MATERIALIZED (
    SELECT 'consumption' AS table_name, ship_id, file, sheet, row_number FROM resolved_consumption
    UNION ALL SELECT 'operating_hours', ship_id, file, sheet, row_number FROM logged_hours
    UNION ALL SELECT 'meter_readings', ship_id, file, sheet, row_number FROM resolved_meter_readings
    UNION ALL SELECT 'operations', ship_id, file, sheet, row_number FROM resolved_operations
    UNION ALL SELECT 'overrides', ship_id, file, sheet, row_number FROM resolved_overrides
    UNION ALL SELECT 'reported_failures', ship_id, file, sheet, row_number FROM resolved_reported_failures
    UNION ALL SELECT 'requisitions', ship_id, file, sheet, row_number FROM resolved_requisitions
    UNION ALL SELECT 'yard_periods', ship_id, file, sheet, row_number FROM resolved_yard_periods
),

-- A part that came in the window's last month may well not be fitted yet.
job_requisitions AS NOT MATERIALIZED (
    SELECT requisition_waits.*
    FROM requisition_waits
    JOIN windows USING (ship_id)
    WHERE received_at::DATE BETWEEN first_day AND last_day - 31
),

named (table_name, column_name, kind, value, scope, ship_id, weighty, file, sheet, row_number) AS NOT MATERIALIZED (
    SELECT table_name, 'ship_id', 'ship', ship_id, '', ship_id, false, file, sheet, row_number FROM naming_ships
    UNION ALL
    SELECT 'requisitions', 'requester_id', 'unit', requester_id, '', requester_id, false, file, sheet, row_number
    FROM resolved_requisitions
    UNION ALL
    SELECT 'stock_lists', 'holder_id', 'unit', holder_id, '', holder_id, false, file, sheet, row_number
    FROM resolved_stock_lists
    UNION ALL
    SELECT 'consumption', 'job_id', 'order', job_id, coalesce(ship_id, ''), ship_id, weighty, file, sheet, row_number
    FROM live_lines WHERE source = 'yard'
    UNION ALL
    SELECT 'consumption', 'job_id', 'pms', job_id, coalesce(ship_id, ''), ship_id, false, file, sheet, row_number
    FROM live_lines WHERE source = 'pms'
    UNION ALL
    SELECT 'requisitions', 'job_id', 'job', job_id, ship_id, ship_id, false, file, sheet, row_number
    FROM job_requisitions
    UNION ALL
    SELECT
        'supply_ledger', 'requisition_id', 'request', requisition_id, requester_id || ' ' || part_id, requester_id,
        false, file, sheet, row_number
    FROM ledger_requisitions WHERE state <> 'open'
    UNION ALL
    SELECT 'consumption', 'part_id', 'rating', part_id, '', ship_id, false, file, sheet, row_number
    FROM live_lines WHERE is_counted(fate) OR fate = 'consumable'
    UNION ALL
    SELECT 'requisitions', 'part_id', 'part', part_id, '', requester_id, false, file, sheet, row_number
    FROM resolved_requisitions
    UNION ALL
    SELECT 'stock_lists', 'part_id', 'part', part_id, '', holder_id, false, file, sheet, row_number
    FROM resolved_stock_lists
    UNION ALL
    SELECT 'consumption', 'equipment_id', 'equipment', equipment_id, ship_class, ship_id, false, file, sheet, row_number
    FROM live_lines WHERE ship_id IS NOT NULL
    UNION ALL
    SELECT
        'reported_failures', 'equipment_id', 'equipment', equipment_id, ship_class, ship_id, false,
        file, sheet, row_number
    FROM resolved_reported_failures JOIN classes USING (ship_id)
    UNION ALL
    SELECT 'duty_cycles', 'equipment_id', 'equipment', equipment_id, ship_class, NULL, false, file, sheet, row_number
    FROM resolved_duty_cycles SEMI JOIN classes USING (ship_class)
    UNION ALL
    SELECT 'parts', 'equipment_id', 'rated_equipment', equipment_id, '', NULL, true, file, sheet, row_number
    FROM resolved_parts
    UNION ALL
    SELECT 'equipment', 'ship_class', 'class', ship_class, '', NULL, false, file, sheet, row_number
    FROM resolved_equipment
    UNION ALL
    SELECT 'duty_cycles', 'ship_class', 'class', ship_class, '', NULL, false, file, sheet, row_number
    FROM resolved_duty_cycles
    UNION ALL
    SELECT 'operations', 'mode', 'mode', mode, ship_class, ship_id, false, file, sheet, row_number
    FROM resolved_operations JOIN classes USING (ship_id)
),

named_by_jobs AS NOT MATERIALIZED (
    SELECT table_name, 'ship_id', 'ship', ship_id, '', ship_id, false, file, sheet, row_number, rows FROM job_names
    UNION ALL
    SELECT table_name, 'facility_id', 'holder', facility_id, '', ship_id, false, file, sheet, row_number, rows
    FROM job_names
    UNION ALL
    SELECT
        table_name, 'equipment_id', 'equipment', equipment_id, ship_class, ship_id, false,
        file, sheet, row_number, rows
    FROM job_names JOIN classes USING (ship_id)
)

-- A blank names nothing, and so cannot fail.
FROM (SELECT *, 1 AS rows FROM named UNION ALL FROM named_by_jobs) WHERE value <> 'unassigned'
