-- One row for each value that fails to join and each known value that is written like it. The lower the rank, the more
-- alike. Numbers that differ are never alike: FFG-901 is not FFG-902.
WITH missed AS (SELECT DISTINCT kind, scope, value FROM link_matches WHERE value IS NOT NULL),

-- A missed value's digits, and if it has several words, each start and end of them. Zeros may be padding.
missed_digits AS (
    SELECT DISTINCT kind, scope, unnest([left(digits, kept), right(digits, kept)]) AS digits
    FROM (
        SELECT *, unnest(range(if(is_one_word(value), strlen(digits), 0), strlen(digits) + 1)) AS kept
        FROM (SELECT *, nonzero_digits(value) AS digits FROM missed)
    )
),

-- Jobs are many, and a number of one word can be like a missed value only if it has such digits.
near_jobs AS (
    FROM job_numbers
    SEMI JOIN missed USING (kind, scope)
    WHERE NOT is_one_word(value) OR (kind, scope, nonzero_digits(value)) IN (FROM missed_digits)
),

names AS (
    SELECT kind, scope, value, upper(value) AS name, false AS known FROM missed
    UNION ALL
    SELECT kind, scope, value, upper(value), true
    FROM (FROM link_targets UNION ALL FROM near_jobs)
    SEMI JOIN missed USING (kind, scope)
    UNION ALL
    SELECT unnest(['ship', 'unit']), '', id, upper(alias), true FROM known_aliases WHERE kind = 'ship'
),

spaced AS (SELECT *, regexp_replace(name, '[[:punct:]\s‐-―−·]+', ' ', 'g') AS spaced FROM names),
unpadded AS (SELECT *, trim(regexp_replace(spaced, '(^|\D)0+(\d)', '\1\2', 'g')) AS unpadded FROM spaced),

-- "FFG-0901 (A)" has the words FFG, 901 and A.
worded AS MATERIALIZED (
    SELECT
        kind,
        scope,
        value,
        known,
        replace(spaced, ' ', '') AS unspaced,
        string_split(unpadded, ' ') AS words,
        replace(unpadded, ' ', '') AS bare,
        regexp_replace(unpadded, '\D+', '', 'g') AS digits
    FROM unpadded
),

cuts AS MATERIALIZED (SELECT *, unnest(range(1, len(words))) AS cut FROM worded WHERE len(words) > 1),

-- What is left of a name without its first words, its last words, or its letters.
pieces AS (
    SELECT kind, scope, value, known, array_to_string(unnest([words[:cut], words[cut + 1:]]), '') AS bare FROM cuts
    UNION ALL
    SELECT kind, scope, value, known, digits FROM worded WHERE digits <> bare
),

unknown AS (FROM worded WHERE NOT known AND bare <> ''),
listed AS (FROM worded WHERE known),

-- Where parts go by names, a "lift cylinder" is no "lift".
long_pieces AS (FROM pieces WHERE strlen(bare) >= 2 AND (kind NOT IN ('rating', 'part') OR regexp_matches(bare, '\d'))),

-- Among parts and jobs, one letter makes another thing. Each of the rest is compared with many, so only a few are.
few_unknown AS (
    FROM unknown
    WHERE kind NOT IN ('rating', 'part', 'order', 'pms', 'job', 'request')
    QUALIFY row_number() OVER (PARTITION BY kind ORDER BY scope, value) <= 200
)

SELECT kind, scope, unknown.value, listed.value AS nearest, 1 AS rank FROM unknown JOIN listed USING (kind, scope, bare)
UNION ALL
SELECT kind, scope, unknown.value, listed.value, 1 FROM unknown JOIN listed USING (kind, scope, unspaced)
UNION ALL
SELECT kind, scope, piece.value, listed.value, 3
FROM long_pieces AS piece JOIN listed USING (kind, scope, bare)
WHERE NOT piece.known
UNION ALL
SELECT kind, scope, unknown.value, piece.value, 3
FROM unknown JOIN long_pieces AS piece USING (kind, scope, bare)
WHERE piece.known
UNION ALL
-- One slip of the hand, or a syllable such as 함 left off. In a name of three syllables, one makes another ship.
SELECT kind, scope, unknown.value, listed.value, 4
FROM few_unknown AS unknown
JOIN listed USING (kind, scope, digits)
WHERE least(strlen(unknown.bare), strlen(listed.bare)) - strlen(digits) >= 4
    AND (
        length(listed.bare) >= 4 AND damerau_levenshtein(unknown.bare, listed.bare) = 1
        OR contains(unknown.bare, listed.bare)
        OR contains(listed.bare, unknown.bare)
    )
