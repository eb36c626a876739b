-- One row for each link, ship and value that fails to join; and one, with no value, for all her rows that do join.
-- A link to an optional table that was never delivered is no link. But a yard line needs its order, and a receipt
-- its request.
WITH looked_up AS (
    SELECT link_rows.*, target.value IS NULL AS failed
    FROM link_rows
    LEFT JOIN link_targets AS target USING (kind, scope, value)
    WHERE kind IN ('order', 'request') OR kind IN (SELECT DISTINCT kind FROM link_targets)
),

counted AS (
    SELECT
        table_name,
        column_name,
        kind,
        scope,
        ship_id,
        if(failed, value, NULL) AS value,
        count(*) AS rows,
        count(*) FILTER (weighty) AS weighty_rows,
        min(if(failed, place(file, sheet, row_number), NULL)) AS place
    FROM looked_up
    GROUP BY ALL
)

SELECT
    table_name || '.' || column_name || ' -> ' || target AS link,
    counted.* REPLACE (ships.ship_id AS ship_id)
FROM counted
JOIN link_kinds USING (kind)
LEFT JOIN resolved_ships AS ships ON ships.ship_id = counted.ship_id
