-- One row for each consumption line, with its job and its equipment.
-- A view.
WITH numbered AS (
    SELECT * EXCLUDE (repeat, run_id, delivery, first_delivery) REPLACE (job_number(job_id, consumed_at) AS job_id)
    FROM resolved_consumption
)

SELECT
    line.* REPLACE (coalesce(line.equipment_id, job.equipment_id, 'unassigned') AS equipment_id),
    order_kind,
    facility_id,
    recorded_hours
FROM numbered AS line
LEFT JOIN job_records AS job USING (ship_id, source, job_id)
