-- One row for each job after a ship's window that will take her down, with the start of its wait for parts.
WITH later AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        min(consumed_at) AS occurred_at,
        max(delay_hours) AS delay_hours,
        bool_or(criticality = 'ship' AND unplanned) AS stops_her
    FROM line_waits
    ANTI JOIN traced_jobs USING (ship_id, source, job_id, equipment_id)
    ANTI JOIN (FROM statements WHERE is_corrective OR is_reported) USING (ship_id, job_id, stated_by)
    WHERE fate = 'outside_window'
    GROUP BY ALL
),

failed AS (
    SELECT later.*
    FROM later
    LEFT JOIN resolved_overrides USING (ship_id, source, job_id, equipment_id)
    WHERE coalesce(outcome = 'ship_failure', stops_her)
)

-- A yard period covers the yard's jobs in it.
SELECT ship_id, source, job_id, equipment_id, plus_hours(occurred_at, -delay_hours) AS starts_at
FROM failed AS job
ANTI JOIN yard_spans AS yard
    ON yard.ship_id = if(job.source = 'yard', job.ship_id, NULL)
    AND job.occurred_at BETWEEN yard.entered_at AND if(yard.left_at IS NULL, 'infinity', yard.ends_at)
