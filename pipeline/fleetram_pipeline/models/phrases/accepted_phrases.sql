-- One row for each phrase in `phrases`, with the jobs whose description says it.
SELECT accepted.*, coalesce(jobs, 0) AS jobs
FROM records.phrases AS accepted
LEFT JOIN (
    SELECT said.phrase, count(*) AS jobs
    FROM phrase_mentions AS said
    JOIN judged_jobs USING (description)
    WHERE NOT before_window
    GROUP BY said.phrase
) USING (phrase)
