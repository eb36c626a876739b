-- One row for each job of the window that a form asks about, with its `answer`: an outcome, or null.
-- The check code names the job, since a spreadsheet may have changed its ids.
WITH asked AS (
    SELECT
        substr(upper(check_code), 2, 12) AS fingerprint,
        check_code,
        nullif(verdict, 'unknown') AS verdict
    FROM records.verifications
    -- Two forms may ask the same, if the second was drawn before the first came back.
    QUALIFY row_number() OVER (
        PARTITION BY fingerprint ORDER BY nullif(verdict, 'unknown') IS NULL, delivery DESC, check_code
    ) = 1
)

-- An answered job that is then overridden stays in the sample. Taking out just the wrong ones would flatter the rest.
SELECT job.*, check_code, if(known AND verdict IS NOT NULL, outcome, verdict) AS answer
FROM asked
JOIN sampling_frame AS job USING (fingerprint)
