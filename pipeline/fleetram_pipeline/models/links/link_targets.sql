-- One row for each value that a link can find, but for those in `job_numbers`.
WITH used AS (SELECT DISTINCT part_id, equipment_id FROM fated_lines),

named AS (
    SELECT 'ship' AS kind, '' AS scope, ship_id AS value FROM resolved_ships
    UNION ALL SELECT 'unit', '', ship_id FROM resolved_ships
    UNION ALL SELECT DISTINCT 'unit', '', facility_id FROM resolved_work_orders
    UNION ALL SELECT DISTINCT 'unit', '', requester_id FROM resolved_requisitions
        SEMI JOIN (FROM statements WHERE is_corrective) USING (ship_id, job_id)
    UNION ALL SELECT 'unit', '', id FROM known_aliases WHERE kind = 'facility'
    UNION ALL SELECT 'holder', '', holder_id FROM resolved_stock_lists
        WHERE holder_id IN (SELECT facility_id FROM resolved_work_orders)
    UNION ALL SELECT 'request', requester_id || ' ' || part_id, requisition_id FROM ledger_requisitions
        WHERE state <> 'no_request'
    UNION ALL SELECT 'rating', '', part_id FROM resolved_parts
    UNION ALL SELECT 'part', '', part_id FROM resolved_parts
    UNION ALL SELECT 'part', '', part_id FROM used
    UNION ALL SELECT 'equipment', ship_class, equipment_id FROM resolved_equipment
    UNION ALL SELECT 'rated_equipment', '', equipment_id FROM resolved_equipment
    UNION ALL SELECT 'rated_equipment', '', equipment_id FROM used
    UNION ALL SELECT 'class', '', ship_class FROM resolved_ships
    UNION ALL SELECT 'mode', ship_class, mode FROM resolved_duty_cycles
)

SELECT DISTINCT * FROM named WHERE value IS NOT NULL
