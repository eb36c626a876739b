-- One row for each value that fails to join and each known value that is written like it. The lower the rank, the more
-- alike. Numbers that differ are never alike: FFG-901 is not FFG-902.
WITH missed AS (SELECT DISTINCT kind, scope, value FROM link_matches WHERE value IS NOT NULL),

names AS (
    SELECT kind, scope, value, value AS name, false AS known FROM missed
    UNION ALL
    SELECT kind, scope, value, value, true FROM link_targets SEMI JOIN missed USING (kind, scope)
    UNION ALL
    SELECT unnest(['ship', 'unit']), '', ship_id, hull_number, true FROM resolved_ships WHERE hull_number IS NOT NULL
),

-- "ffg-0901 (a)" has the words FFG, 901 and A.
worded AS (
    SELECT
        *,
        regexp_extract_all(regexp_replace(upper(name), '(^|\D)0+(\d)', '\1\2', 'g'), '\pL+|\d+') AS words,
        array_to_string(words, '') AS bare,
        regexp_replace(upper(name), '[^\pL\d]', '', 'g') AS unspaced,
        regexp_replace(bare, '\D', '', 'g') AS digits
    FROM names
),

-- What is left of a name without its first words, or its last.
pieces AS (
    SELECT kind, scope, value, known, array_to_string(unnest([words[:cut], words[cut + 1:]]), '') AS bare
    FROM worded, unnest(range(1, len(words))) AS cuts (cut)
),

unknown AS (FROM worded WHERE NOT known AND bare <> ''),
listed AS (FROM worded WHERE known),
long_pieces AS (FROM pieces WHERE strlen(bare) >= 2),

-- Each of these is compared with many, so only a few are.
few_unknown AS (FROM unknown QUALIFY row_number() OVER (PARTITION BY kind ORDER BY scope, value) <= 200)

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
-- One slip of the hand, or a syllable such as 함 left off. Among parts and jobs, one letter makes another thing.
SELECT kind, scope, unknown.value, listed.value, 4
FROM few_unknown AS unknown
JOIN listed USING (kind, scope, digits)
WHERE kind NOT IN ('rating', 'part', 'order', 'pms', 'job')
    AND least(strlen(unknown.bare), strlen(listed.bare)) - strlen(digits) >= 4
    AND (
        damerau_levenshtein(unknown.bare, listed.bare) = 1
        OR contains(unknown.bare, listed.bare)
        OR contains(listed.bare, unknown.bare)
    )
