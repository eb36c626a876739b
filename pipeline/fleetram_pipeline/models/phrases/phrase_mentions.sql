-- One row for each description and each accepted phrase that it says.
WITH accepted AS (
    FROM records.phrases
),

texts AS (
    FROM job_texts WHERE EXISTS (FROM accepted)
)

FROM mentions(texts, accepted)
