-- One row for each ship and each table that has no row of hers, though at the other ships' rate it would have three.
WITH held AS (
    SELECT 'yard_periods' AS name, ship_id, count(*) AS rows FROM resolved_yard_periods GROUP BY ALL
    UNION ALL SELECT 'stock_lists', holder_id, count(*) FROM resolved_stock_lists GROUP BY ALL
    UNION ALL SELECT 'requisitions', requester_id, count(*) FROM resolved_requisitions GROUP BY ALL
    UNION ALL SELECT 'reported_failures', ship_id, count(*) FROM resolved_reported_failures GROUP BY ALL
),

spans AS (SELECT ship_id, last_day - first_day + 1 AS days FROM windows),

others AS (
    SELECT name, count(*) AS ships, sum(rows) AS rows, sum(days) AS days
    FROM held
    JOIN spans USING (ship_id)
    GROUP BY name
)

SELECT ship_id, name, ships, rows::BIGINT AS rows, if(name = 'reported_failures', 'mtbf_hours ao', 'ao') AS touches
FROM spans
CROSS JOIN others
ANTI JOIN held USING (name, ship_id)
WHERE rows * spans.days >= 3 * others.days
