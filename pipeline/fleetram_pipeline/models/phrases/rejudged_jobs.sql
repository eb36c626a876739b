-- One row for each job with a candidate phrase of the `supposed` meaning, as the models would judge it with that accepted.
-- It is never built on its own: `supposed_jobs` gives it `supposed`.
WITH texts AS (
    SELECT DISTINCT description, means FROM candidate_texts SEMI JOIN supposed USING (means)
),

phrased_texts AS (
    SELECT
        description,
        if(texts.means = 'deferred', accepted.phrase, 'supposed') AS phrase,
        if(texts.means = 'deferred', accepted.means, texts.means) AS means,
        if(texts.means = 'deferred', 'supposed', accepted.deferring_phrase) AS deferring_phrase,
        phrased_mode
    FROM texts
    LEFT JOIN phrased_texts AS accepted USING (description)
),

-- Jobs with one number share their hours, and an override may name any of them.
numbers AS (
    SELECT ship_id, job_id FROM statements SEMI JOIN texts USING (description)
    UNION SELECT ship_id, job_id FROM job_records WHERE pms_description IN (SELECT description FROM texts)
    UNION SELECT ship_id, job_id FROM resolved_overrides
),

statements AS (FROM statements SEMI JOIN numbers USING (ship_id, job_id)),
traced_jobs AS (FROM traced_jobs SEMI JOIN numbers USING (ship_id, job_id)),
evidenced_jobs AS (FROM again(evidenced_jobs)),
found_jobs AS (FROM again(found_jobs)),
job_keys AS (FROM again(job_keys)),
applied_overrides AS (FROM again(applied_overrides))

SELECT job.*, texts.means AS supposed_means
FROM again(judged_jobs) AS job
JOIN texts USING (description)
