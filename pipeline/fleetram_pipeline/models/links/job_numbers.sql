-- One row for each job's number that a link can find, some of them several times. They are far too many to keep.
-- A view.
SELECT 'order' AS kind, ship_id AS scope, order_id AS value FROM resolved_work_orders
UNION ALL SELECT 'pms', ship_id, pms_id FROM resolved_pms_records
UNION ALL SELECT 'job', ship_id, job_id FROM fated_lines WHERE job_id IS NOT NULL
UNION ALL SELECT 'job', ship_id, order_id FROM resolved_work_orders
UNION ALL SELECT 'job', ship_id, report_id FROM resolved_reported_failures WHERE report_id IS NOT NULL
