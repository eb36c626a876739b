-- One row for each consumption line, with its job, its equipment and the rating of its part.
WITH numbered AS (
    SELECT * REPLACE (coalesce(job_id, strftime(consumed_at, '%Y-%m-%d')) AS job_id)
    FROM records.consumption
),

placed AS (
    SELECT
        line.* REPLACE (coalesce(line.equipment_id, orders.equipment_id, pms.equipment_id, 'unassigned') AS equipment_id),
        orders.kind AS order_kind,
        orders.facility_id,
        coalesce(orders.repair_hours, pms.repair_hours) AS recorded_hours
    FROM numbered AS line
    LEFT JOIN records.work_orders AS orders
        ON orders.ship_id = line.ship_id AND orders.order_id = if(line.source = 'yard', line.job_id, NULL)
    LEFT JOIN records.pms_records AS pms
        ON pms.ship_id = line.ship_id AND pms.pms_id = if(line.source = 'pms', line.job_id, NULL)
)

-- The row for the line's own equipment counts whole, blanks and all.
SELECT
    line.* EXCLUDE (repeat, run_id, delivery, first_delivery),
    coalesce(own.criticality, general.criticality) AS criticality,
    if(own.part_id IS NULL, general.impact, own.impact) AS impact,
    if(own.part_id IS NULL, general.repair_hours, own.repair_hours) AS survey_hours
FROM placed AS line
LEFT JOIN records.parts AS own ON own.part_id = line.part_id AND own.equipment_id = line.equipment_id
LEFT JOIN (FROM records.parts WHERE equipment_id IS NULL) AS general ON general.part_id = line.part_id
