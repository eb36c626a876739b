-- One row for each job of the window that a form asks about, with its `answer`: an outcome, or null.
WITH named AS (
    SELECT unnest([fingerprint, renamed]) AS wanted, fingerprint AS drawn_as, check_code, verdict, delivery FROM form_rows
),

asked AS (
    SELECT named.* REPLACE (if(job_id IS NULL, wanted, job_fingerprint(ship_id, source, job_id, equipment_id)) AS wanted)
    FROM named
    LEFT JOIN job_keys ON job_fingerprint(ship_id, other_source, other_id, other_equipment_id) = wanted
)

SELECT
    job.*,
    drawn_as,
    check_code,
    -- An answered job that is then overridden stays in the sample. Taking out just the wrong ones would flatter the rest.
    if(known AND verdict IS NOT NULL, outcome, verdict) AS answer
FROM asked
JOIN sampling_frame AS job ON job.fingerprint = wanted
-- Two forms may ask the same, if the second was drawn before the first came back.
QUALIFY row_number() OVER (PARTITION BY job.fingerprint ORDER BY verdict IS NULL, delivery DESC, check_code) = 1
