-- Whether a description says a phrase.

-- Text without its case and spacing. Of two phrases in one description, that with the lesser rank wins.
CREATE TEMP MACRO letters_of(text) AS regexp_replace(lower(text), '[\s\p{Z}]+', '', 'g');
CREATE TEMP MACRO phrase_rank(phrase) AS (-length(letters_of(phrase)), phrase);
-- Whether the words that lead up to a phrase, or trail it, deny it: "not a precaution", "정비이월 불가".
CREATE TEMP MACRO is_negated(lead, trail) AS
    regexp_matches(
        lead[-60:],
        '(\b(no|non|without)[ -]|\bno (further|more|visible|obvious|(signs?|evidence|trace) of) |(^|\P{L})[미비무불]|'
            || '(\b(can)?not|\bnever|n[''’]t|\bno longer|\brather than|\binstead of)\s'
            || '((an?|the|any|as|for|to|be|been|being|yet|just|really|done|replaced|changed|renewed|considered)\s){0,4})$'
    ) OR regexp_matches(
        trail[:40],
        '^( ?[:=?] ?(no?|none) ?($|[\n.,;])|( was| is)? (denied|refused|rejected|not (approved|found|needed|required))\b|'
            || ' ?(대상|사항|목적|흔적)?(하지|되지|된 것[이은]|한 것[이은]|[이가은는을를도])? ?'
            || '(아님|아니|아닌|아닙|없|않|안 ?[함됨했되]|못|불가|불필요|미실시|미승인|취소))'
    );
-- "No fault" after a repair says that the repair worked: "교체 후 이상 없음". One that was only asked for is none.
CREATE TEMP MACRO is_all_clear(letters) AS
    regexp_matches(letters, '없|무$|양호|정상|^no(fault|defect|problem|trouble|abnormal)|^nff$|ok$|satisfactory');
CREATE TEMP MACRO tells_of_repair(lead) AS regexp_matches(
    regexp_replace(
        lead,
        '\b(not|nothing|none|no \w+) (was |were )?\w+ed\b|미(교체|교환|수리)|(교체|교환|신환|수리|보수) ?(요청|의뢰|없|불필요|하지|안 ?[함했]|부속)',
        '|', 'g'
    ),
    '\b(replaced|renewed|repaired|rectified|swapped|overhauled|rebuilt|(re)?welded|(re)?tightened|(changed|fitted) (the|a|new))\b|'
        || '\bafter (\w+ )?(repairs?|replacement)\b|교체|교환|신환|신품|수리|보수|용접|재조임|재조립|(정비|조치|소제|조정) ?(후|완료)'
);

-- One row for each `description` in the step `texts` and each `phrase` that it says, of those in the step `sought`.
-- An English word is taken whole, and a Korean one with any ending. No pattern is made of a phrase: DuckDB would
-- compile it anew for every row.
CREATE TEMP MACRO mentions(texts, sought) AS TABLE
    WITH hits AS (
        SELECT
            description,
            phrase,
            means,
            letters,
            string_split(all_letters, letters) AS pieces,
            regexp_replace(regexp_replace(lower(description), '\s*\n\s*', chr(10), 'g'), '[\p{Z}\t\r\f]+', ' ', 'g') AS text,
            list_where(range(1, length(text) + 1), [one NOT IN (' ', chr(10)) FOR one IN string_split(text, '')]) AS places
        FROM (SELECT description, letters_of(description) AS all_letters FROM query_table(texts))
        JOIN (SELECT phrase, means, letters_of(phrase) AS letters FROM query_table(sought) WHERE letters <> '')
            ON contains(all_letters, letters)
    ),
    placed AS (
        SELECT
            *,
            length(array_to_string(pieces[:nth], '')) + (nth - 1) * length(letters) AS passed,
            left(text, places[passed + 1] - 1) AS lead,
            substr(text, places[passed + length(letters)] + 1) AS trail
        FROM (SELECT *, unnest(range(1, length(pieces))) AS nth FROM hits)
    )
    SELECT DISTINCT description, phrase, means
    FROM placed
    WHERE NOT regexp_matches(right(lead, 1) || left(letters, 1), '[\p{Latin}\d]{2}')
        AND NOT regexp_matches(right(letters, 1) || left(trail, 1), '[\p{Latin}\d]{2}')
        AND NOT is_negated(lead, trail)
        AND NOT (means IS NOT DISTINCT FROM 'no_fault' AND is_all_clear(letters) AND tells_of_repair(lead));
