-- One row for each link and each ship whose rows fail it, if that is worth a finding. An unknown name of a ship counts
-- against the ship that was likely meant.
WITH failing AS (
    SELECT
        link,
        kind,
        coalesce(ship_id, meant_ship_id) AS ship_id,
        sum(rows) AS failed,
        sum(weighty_rows) AS weighty_rows,
        coalesce(sum(rows) FILTER (convincing), 0) AS convincing_rows,
        bool_or(nearest IS NOT NULL) AS has_nearest,
        -- A listed ship may be meant, though we cannot tell which. A yard is not taken for one of many absent ships.
        bool_or(value IN (SELECT value FROM absent_ships WHERE kind = 'ship' OR 2 * names >= ships)) AS hides_ship
    FROM unmatched_values
    GROUP BY ALL
),

joining AS (SELECT link, ship_id, sum(rows) AS own_matched FROM link_matches WHERE value IS NULL GROUP BY ALL),

measured AS (
    SELECT
        failing.*,
        table_name,
        rows,
        share,
        ordinary,
        failed + coalesce(own_matched, 0) AS own_rows,
        ship_id IS NOT NULL AND own_matched IS NULL AS all_hers,
        20 * (rows - matched) > rows OR all_hers AS weak
    FROM failing
    JOIN link_shares USING (link, kind)
    JOIN link_kinds USING (kind)
    LEFT JOIN joining USING (link, ship_id)
)

SELECT
    measured.*,
    CASE
        WHEN kind IN ('ship', 'unit') AND table_name NOT IN ('operations', 'pms_records')
            AND (hides_ship OR convincing_rows > 0 AND ship_id IS NOT NULL AND failed > 0.05 * own_rows) THEN 'grave'
        WHEN kind = 'order' AND weak AND weighty_rows > greatest(1, 0.1 * ship_failures) THEN 'grave'
        WHEN kind = 'rating' AND (all_hers AND failed >= 10 OR convincing_rows > 0.05 * own_rows) THEN 'grave'
        WHEN kind IN ('part', 'job', 'request') AND convincing_rows >= 3 AND convincing_rows > 0.5 * own_rows THEN 'grave'
        WHEN has_nearest OR weighty_rows > 0 THEN 'doubt'
        WHEN ordinary THEN if(failed >= 3 AND (all_hers OR share = 0), 'doubt', 'note')
        WHEN weak THEN 'doubt'
        ELSE 'note'
    END AS severity
FROM measured
LEFT JOIN (SELECT ship_id, count(*) AS ship_failures FROM jobs WHERE outcome = 'ship_failure' GROUP BY ALL)
    USING (ship_id)
-- The few rows of an unknown ship, or of an unrated part, have findings of their own.
WHERE weak OR has_nearest OR weighty_rows > 0 OR kind IN ('unit', 'holder', 'job', 'request')
