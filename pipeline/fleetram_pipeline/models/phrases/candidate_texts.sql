-- One row for each description and each phrase of our list that would decide it, if that phrase alone were accepted.
-- `leads` if it would also do so with the whole list accepted.
WITH listed AS (
    FROM listed_phrases WHERE letters_of(phrase) NOT IN (SELECT letters_of(phrase) FROM records.phrases)
),

texts AS (
    FROM job_texts
)

SELECT
    said.*,
    row_number() OVER (PARTITION BY description, said.means = 'deferred' ORDER BY phrase_rank(said.phrase)) = 1 AS leads
FROM mentions(texts, listed) AS said
LEFT JOIN phrased_texts AS accepted USING (description)
WHERE if(
    said.means = 'deferred',
    deferring_phrase IS NULL,
    accepted.phrase IS NULL OR phrase_rank(said.phrase) < phrase_rank(accepted.phrase)
)
