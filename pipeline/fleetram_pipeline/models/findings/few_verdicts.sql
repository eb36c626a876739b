-- One row, if under 80% of the jobs drawn have an answer. Each row knows the size of its sample, so those count too
-- that were deleted from a form, or are on a part of it that never came back.
SELECT
    count(DISTINCT fingerprint) FILTER (verdict IS NOT NULL) AS answered,
    greatest(count(DISTINCT fingerprint), max(sample_jobs)) AS asked
FROM form_rows
HAVING answered < 0.8 * asked
