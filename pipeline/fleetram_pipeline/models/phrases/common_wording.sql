-- One row for each of the ten commonest runs of words among failures that no phrase decides, and each description with it.
-- The names of parts say nothing of the work. They are passed over, as is all that belongs to one equipment.
WITH texts AS (
    SELECT
        description,
        count(*) AS jobs,
        min(equipment_id) AS one_kind,
        max(equipment_id) AS other_kind,
        min(deciding_part_id) AS part_id
    FROM judged_jobs
    WHERE is_failure(outcome) AND NOT before_window AND description IS NOT NULL
        AND coalesce(phrase, deferring_phrase) IS NULL AND description NOT IN (SELECT description FROM phrase_changes)
    GROUP BY description
),

-- A sample shows what is common. The jobs are counted in all the texts.
clauses AS (
    SELECT
        *,
        string_split(trim(clause, ' -'), ' ') AS words,
        regexp_extract_all(lower(concat_ws(' ', name, name_ko)), '\p{L}+') AS part_words
    FROM (
        SELECT *, unnest(string_split_regex(lower(description[:500]), ' [- ]+|[^\p{L}'' -]')) AS clause
        FROM (FROM texts ORDER BY jobs DESC, md5(description) LIMIT 2000)
    )
    LEFT JOIN part_names USING (part_id)
),

runs AS (
    SELECT DISTINCT description, jobs, one_kind, other_kind, array_to_string(words[nth:nth + size - 1], ' ') AS phrase
    FROM (SELECT *, unnest(range(1, length(words) + 1)) AS nth FROM clauses), range(1, 6) AS sizes (size)
    WHERE nth + size - 1 <= length(words) AND length(phrase) >= 4
        AND (size > 1 OR length(words) = 1 OR regexp_matches(phrase, '\p{Hangul}'))
        AND NOT list_has_any(words[nth:nth + size - 1], part_words)
),

counted AS (
    SELECT phrase, sum(jobs) AS jobs, bit_xor(hash(description)) AS its_texts
    FROM runs
    GROUP BY phrase
    HAVING sum(jobs) >= 3
        AND (min(one_kind) < max(other_kind) OR (SELECT min(one_kind) = max(other_kind) FROM texts))
),

-- Of the runs that the same descriptions have, the longest stands for all. So does one that was accepted or declined.
commonest AS (
    SELECT arg_min(phrase, phrase_rank(phrase)) AS phrase, NULL::VARCHAR AS means
    FROM counted
    GROUP BY its_texts
    HAVING NOT bool_or(letters_of(phrase) IN (SELECT letters_of(phrase) FROM records.phrases))
    ORDER BY max(jobs) DESC, 1
    LIMIT 10
)

SELECT phrase, means, description, jobs
FROM mentions(texts, commonest)
JOIN texts USING (description)
WHERE letters_of(phrase) NOT IN (SELECT letters_of(phrase) FROM phrase_changes)
