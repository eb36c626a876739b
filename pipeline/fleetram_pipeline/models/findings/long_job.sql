-- One row for each ship's equipment with jobs whose lines lie far apart.
WITH spans AS (
    SELECT ship_id, equipment_id, source, job_id, hours_between(min(consumed_at), max(consumed_at)) / 24 AS days
    FROM lines
    SEMI JOIN jobs USING (ship_id, source, job_id, equipment_id)
    WHERE is_counted(fate)
    GROUP BY ALL
)

SELECT ship_id, equipment_id, count(*) AS jobs, first(job_id ORDER BY days DESC, job_id) AS job_id, max(days) AS days
FROM spans
WHERE days > getvariable('long_job_days')
GROUP BY ALL
