-- One row for each job of the window, and for each piece of work that used only consumables: a new rating may make
-- a job of that. `stratum` is 0 for a traced ship failure, 1 for another failure, 2 for neither, and null for no job.
WITH work AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        min(consumed_at) AS used_at,
        bool_or(fate <> 'consumable') AS counted
    FROM lines
    WHERE fate IN ('consumable', 'maintenance', 'failure')
    GROUP BY ALL
)

SELECT
    ship_class,
    ship_id,
    source,
    job_id,
    equipment_id,
    job_fingerprint(ship_id, source, job_id, equipment_id) AS fingerprint,
    coalesce(occurred_at, used_at)::DATE AS day,
    CASE
        WHEN traced_outcome = 'ship_failure' THEN 0
        WHEN traced_outcome = 'equipment_failure' THEN 1
        WHEN traced_outcome IS NOT NULL THEN 2
    END AS stratum,
    -- Work with counted lines and no job was overridden as ignored.
    coalesce(outcome, if(counted, 'ignored', NULL)) AS outcome,
    source = 'reported' OR outcome_basis IS NOT DISTINCT FROM 'report' OR override_reason IS NOT NULL
        OR (outcome IS NULL AND counted) AS known,
    -- No new rating would correct what a phrase or a stated level decided.
    if(stated_level IS NULL AND (phrase IS NULL OR is_failure(traced_outcome)), deciding_part_id, NULL) AS deciding_part_id
FROM work
FULL JOIN (FROM judged_jobs WHERE NOT before_window) USING (ship_id, source, job_id, equipment_id)
JOIN windows USING (ship_id)
