-- One row for each job, traced or reported, after the analysts' overrides.
WITH found AS (
    SELECT *, false AS before_window, false AS still_down FROM traced_jobs
    UNION ALL BY NAME
    SELECT * FROM reported_jobs
),

judged AS (
    SELECT
        found.* REPLACE (
            coalesce(overrides.outcome, found.outcome) AS outcome,
            coalesce(overrides.impact, found.impact) AS impact,
            coalesce(overrides.cause, found.cause, 'inherent') AS cause
        ),
        found.outcome AS traced_outcome,
        overrides.reason AS override_reason
    FROM found
    LEFT JOIN resolved_overrides AS overrides USING (ship_id, source, job_id, equipment_id)
)

SELECT * REPLACE (if(is_failure(outcome), impact, NULL) AS impact, if(is_failure(outcome), cause, NULL) AS cause)
FROM judged
WHERE outcome <> 'ignored'
