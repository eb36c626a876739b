-- One row for each description that has an accepted phrase. The longest wins, apart for outcome, deferral and mode.
SELECT
    description,
    arg_min(phrase, rank) FILTER (means <> 'deferred') AS phrase,
    arg_min(means, rank) FILTER (means <> 'deferred') AS means,
    arg_min(phrase, rank) FILTER (means = 'deferred') AS deferring_phrase,
    arg_min(failure_mode, rank) AS phrased_mode
FROM phrase_mentions
JOIN (SELECT phrase, failure_mode, phrase_rank(phrase) AS rank FROM records.phrases) USING (phrase)
GROUP BY description
