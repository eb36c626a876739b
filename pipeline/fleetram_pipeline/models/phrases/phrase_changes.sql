-- One row for each phrase to propose and each description of which it would make, unmake or defer failures.
-- A phrase is left out if longer ones would decide all those jobs.
WITH failures_now AS (
    SELECT description, ship_id, source, job_id, equipment_id, (outcome, deferred) AS was, phrase_texts.means
    FROM judged_jobs
    JOIN (SELECT DISTINCT description, means FROM candidate_texts) AS phrase_texts USING (description)
    WHERE is_failure(outcome)
),

failures_then AS (
    SELECT description, ship_id, source, job_id, equipment_id, (outcome, deferred) AS would_be, supposed_means AS means
    FROM supposed_jobs
    WHERE is_failure(outcome)
),

changed AS (
    SELECT description, means, count(*) AS jobs
    FROM failures_now
    FULL JOIN failures_then USING (description, means, ship_id, source, job_id, equipment_id)
    WHERE was IS DISTINCT FROM would_be
    GROUP BY ALL
)

SELECT phrase, means, description, jobs
FROM candidate_texts
JOIN changed USING (description, means)
QUALIFY bool_or(leads) OVER (PARTITION BY phrase)
