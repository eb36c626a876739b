-- One row for each order, each report, or both if they are one job: what the records state of it.
-- A child order has none, nor has one that nothing could make a job of.
-- Where both speak, the report says when the outage began and ended, and the order says what it was.
WITH orders AS (
    SELECT *, order_id AS job_id, 'order' AS stated_by, coalesce(reported_at, opened_at) AS began_at
    FROM resolved_work_orders
    WHERE root_id = order_id AND status IS DISTINCT FROM 'cancelled' AND (
        purpose IS NOT NULL
        OR order_id IN (SELECT job_id FROM resolved_consumption UNION SELECT job_id FROM reported_jobs)
        OR description IN (FROM failure_texts)
    )
),

reports AS (
    SELECT
        report.*,
        if(
            its.job_id IS NOT NULL AND same_equipment(its.equipment_id, report.equipment_id)
                AND near_span(failed_at, began_at, closed_at),
            'order',
            'report'
        ) AS stated_by
    FROM reported_jobs AS report
    LEFT JOIN orders AS its USING (ship_id, job_id)
)

SELECT
    ship_id,
    job_id,
    stated_by,
    coalesce(its.equipment_id, nullif(report.equipment_id, 'unassigned')) AS equipment_id,
    coalesce(its.asset_id, report.asset_id) AS asset_id,
    purpose IS NOT DISTINCT FROM 'corrective' AS is_corrective,
    failed_at IS NOT NULL AS is_reported,
    coalesce(in_docking OR purpose = 'docking' OR kind NOT IN ('emergency', 'crew'), false) AS in_planned_period,
    coalesce(its.level, report.level, if(its.impact = 'F1', 'ship', NULL), if(its.impact > 'F1', 'equipment', NULL))
        AS level,
    coalesce(its.impact, report.impact) AS impact,
    coalesce(its.cause, report.cause) AS cause,
    coalesce(its.deferred, report.deferred) = 'yes' AS deferred,
    coalesce(its.failure_mode, report.failure_mode) AS failure_mode,
    nullif(concat_ws(chr(10), its.description, report.description), '') AS description,
    coalesce(its.status, report.status) AS status,
    coalesce(report.repair_hours, its.repair_hours) AS repair_hours,
    coalesce(failed_at, began_at, plus_hours(closed_at, -coalesce(its.repair_hours, 0))) AS starts_at,
    coalesce(restored_at, if(is_corrective, closed_at, NULL)) AS ends_at,
    least(failed_at, began_at, closed_at) AS first_at,
    greatest(restored_at, closed_at) AS last_at,
    coalesce(restoration_known, false) AS expects_end,
    coalesce(others_end, false) AS others_end
FROM orders AS its
FULL JOIN reports AS report USING (ship_id, job_id, stated_by)
