-- One row for each description that has an accepted phrase. The longest wins, apart for outcome, deferral and mode.
WITH accepted AS (
    SELECT *, phrase_pattern(phrase) AS pattern, (-length(replace(phrase, ' ', '')), phrase) AS rank FROM records.phrases
),

texts AS (
    SELECT description FROM statements WHERE EXISTS (FROM accepted)
    UNION
    SELECT pms_description FROM job_records WHERE EXISTS (FROM accepted)
)

SELECT
    description,
    arg_min(phrase, rank) FILTER (means <> 'deferred') AS phrase,
    arg_min(means, rank) FILTER (means <> 'deferred') AS means,
    arg_min(phrase, rank) FILTER (means = 'deferred') AS deferring_phrase,
    arg_min(failure_mode, rank) AS phrased_mode
FROM texts, accepted
WHERE says(description, pattern)
GROUP BY description
