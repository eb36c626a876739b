-- One row for each job and each meaning that a candidate phrase would give it.
(WITH supposed AS (SELECT 'precaution' AS means) FROM again(rejudged_jobs))
UNION ALL
(WITH supposed AS (SELECT 'no_fault' AS means) FROM again(rejudged_jobs))
UNION ALL
(WITH supposed AS (SELECT 'failure' AS means) FROM again(rejudged_jobs))
UNION ALL
(WITH supposed AS (SELECT 'deferred' AS means) FROM again(rejudged_jobs))
