-- One row for each link, ship and value that fails to join, with the known value that was likely meant: the one that
-- the best evidence points to, if it points to just one.
WITH evidence AS (
    FROM similar_names
    UNION ALL
    SELECT unnest(['ship', 'unit']), '', value, ship_id, 2 FROM absent_ships WHERE ships = 1 AND names = 1
    UNION ALL
    SELECT 'part', '', asked_id, used_id, 2 FROM substituted_parts
    UNION ALL
    SELECT 'rating', '', used_id, asked_id, 2 FROM substituted_parts SEMI JOIN resolved_parts ON part_id = asked_id
),

best AS (FROM evidence QUALIFY rank = min(rank) OVER (PARTITION BY kind, scope, value)),

likely AS (
    SELECT kind, scope, value, min(nearest) AS nearest, min(rank) <= 2 AS convincing
    FROM best
    GROUP BY ALL
    HAVING count(DISTINCT nearest) = 1
)

SELECT
    link_matches.*,
    nearest,
    coalesce(convincing, false) AS convincing,
    meant.ship_id AS meant_ship_id,
    if(kind = 'unit' AND nearest IS NOT NULL AND meant.ship_id IS NULL, 'facility', alias_kind) AS alias_kind
FROM link_matches
JOIN link_kinds USING (kind)
LEFT JOIN likely USING (kind, scope, value)
LEFT JOIN resolved_ships AS meant ON kind IN ('ship', 'unit') AND meant.ship_id = nearest
WHERE value IS NOT NULL
