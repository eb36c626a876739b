-- One row for each value that fails to join. Those that an alias would mend come first, and of them those with a guess.
WITH unknown AS (
    SELECT
        value,
        alias_kind,
        sum(rows)::BIGINT AS rows,
        list(DISTINCT link ORDER BY link) AS links,
        arg_max(nearest, rows) AS nearest,
        arg_max(place, rows) AS place
    FROM audit.unmatched
    GROUP BY value, alias_kind
)

FROM unknown
ORDER BY alias_kind IS NULL, nearest IS NULL, alias_kind = 'part', rows DESC, value
