-- One row for each reason that analysts gave and each change of outcome: the jobs of the window that they corrected.
WITH found AS (
    SELECT ship_id, source, job_id, equipment_id, occurred_at, outcome AS traced_outcome FROM found_jobs
)

SELECT reason, traced_outcome, outcome, count(*) AS jobs
FROM (FROM applied_overrides WHERE stands)
JOIN found USING (ship_id, source, job_id, equipment_id)
JOIN windows USING (ship_id)
WHERE occurred_at::DATE BETWEEN first_day AND last_day
GROUP BY ALL
ORDER BY jobs DESC, reason, traced_outcome, outcome
