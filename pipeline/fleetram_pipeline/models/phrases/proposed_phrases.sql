-- One row for each phrase that an analyst might accept.
-- Empty without job_texts.
WITH said AS (
    SELECT phrase, means, sum(jobs) AS jobs, arg_min(description, (-jobs, description), 2) AS examples
    FROM (FROM phrase_changes UNION ALL FROM common_wording)
    GROUP BY phrase, means
)

SELECT
    *,
    examples[1] AS example,
    examples[2] AS other_example,
    row_number() OVER (ORDER BY means IS NULL, jobs DESC, phrase) AS rank
FROM said
LEFT JOIN phrase_effects USING (phrase)
