-- One row for each consumption line, with its job and its equipment. A yard's line always belongs to the order that it
-- names. Any other belongs to an order or a report only if its equipment and its date fit, since numbers recur.
-- A view.
WITH numbered AS (
    SELECT * EXCLUDE (repeat, run_id, delivery, first_delivery) REPLACE (job_number(job_id, consumed_at) AS job_id)
    FROM resolved_consumption
),

fitted AS (
    SELECT
        line.*,
        record.* EXCLUDE (ship_id, source, job_id, asset_id),
        record.asset_id AS order_asset_id,
        root_id <> job_id AS of_child,
        source = 'yard' AND order_kind IS NOT NULL AS of_yard,
        root_id IS NOT NULL AND (of_child OR same_equipment(line.equipment_id, order_equipment_id))
            AND (of_yard OR near_span(consumed_at, first_at, last_at)) AS fits,
        fits OR of_yard AS on_order
    FROM numbered AS line
    LEFT JOIN job_records AS record USING (ship_id, source, job_id)
)

SELECT
    line_key,
    line_id,
    ship_id,
    if(fits, job_source, source) AS source,
    if(fits, root_id, job_id) AS job_id,
    coalesce(if(fits, order_equipment_id, NULL), equipment_id, pms_equipment_id, 'unassigned') AS equipment_id,
    coalesce(if(fits, order_asset_id, NULL), asset_id, pms_asset_id) AS asset_id,
    part_id,
    quantity,
    consumed_at,
    status,
    movement,
    name,
    unit_price,
    file,
    sheet,
    row_number,
    if(fits, stated_by, NULL) AS stated_by,
    if(on_order, order_kind, NULL) AS order_kind,
    if(on_order, facility_id, NULL) AS facility_id,
    coalesce(on_order AND cancelled, false) AS cancelled,
    coalesce(pms_hours, if(on_order, order_hours, NULL)) AS recorded_hours,
    fitted.source = 'pms' OR coalesce(on_order AND purpose = 'preventive', false) AS preventive,
    NOT preventive AND (fitted.source = 'non_pms' OR coalesce(fitted.order_kind, 'crew') IN ('emergency', 'crew'))
        AS unplanned
FROM fitted
