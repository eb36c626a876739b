-- One row for each other key by which an override or a verdict may name a job that has an order or a report. Its source
-- changes when its first line comes, and its equipment when a record names one. A child order's number names it too.
WITH named AS (
    SELECT job_id FROM resolved_overrides UNION SELECT job_id FROM records.verifications
),

numbers AS (
    SELECT ship_id, job_id, job_id AS other_id FROM statements SEMI JOIN named USING (job_id)
    UNION
    SELECT ship_id, root_id, order_id FROM resolved_work_orders WHERE order_id IN (FROM named)
),

spread AS (
    SELECT ship_id, source, job_id, equipment_id, other_source, other_id, other_equipment_id
    FROM found_jobs
    JOIN numbers USING (ship_id, job_id)
    CROSS JOIN unnest(['pms', 'non_pms', 'yard', 'reported']) AS sources (other_source)
    CROSS JOIN unnest(list_distinct([equipment_id, 'unassigned'])) AS kinds (other_equipment_id)
    WHERE said_failed OR other_id <> job_id
)

SELECT spread.*
FROM spread
ANTI JOIN found_jobs AS own
    ON own.ship_id = spread.ship_id AND own.source = other_source AND own.job_id = other_id
    AND own.equipment_id = other_equipment_id
