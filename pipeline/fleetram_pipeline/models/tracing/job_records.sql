-- One row for each work order or PMS record that a consumption line names. Most records used no part.
WITH named AS (
    SELECT ship_id, source, job_number(job_id, consumed_at) AS job_id FROM resolved_consumption
)

SELECT ship_id, 'yard' AS source, job_id, equipment_id, kind AS order_kind, facility_id, repair_hours AS recorded_hours
FROM (SELECT *, order_id AS job_id FROM resolved_work_orders)
SEMI JOIN (FROM named WHERE source = 'yard') USING (ship_id, job_id)
UNION ALL BY NAME
SELECT ship_id, 'pms' AS source, job_id, equipment_id, repair_hours AS recorded_hours
FROM (SELECT *, pms_id AS job_id FROM resolved_pms_records)
SEMI JOIN (FROM named WHERE source = 'pms') USING (ship_id, job_id)
