-- One row for each link, ship and value that fails to join; and one, with no value, for all her rows that do join.
-- A link to an optional table that was never delivered is no link. But a yard line needs its order, and a receipt
-- its request.
WITH asked AS (SELECT scope, value FROM link_rows WHERE kind = 'job'),

targets AS (
    FROM link_targets
    UNION ALL
    SELECT DISTINCT if(source = 'yard', 'order', 'pms'), ship_id, unnest([job_id, root_id])
    FROM (SELECT * REPLACE (unnest([source, job_source]) AS source) FROM job_records)
    WHERE source <> 'non_pms'
    UNION ALL
    SELECT DISTINCT * FROM job_numbers SEMI JOIN asked USING (scope, value) WHERE kind = 'job'
),

delivered AS (
    SELECT unnest(['order', 'request']) AS kind
    UNION SELECT kind FROM link_targets
    UNION (SELECT kind FROM job_numbers WHERE kind = 'pms' LIMIT 1)
    UNION (SELECT kind FROM job_numbers WHERE kind = 'job' LIMIT 1)
),

looked_up AS (
    SELECT link_rows.*, target.value IS NULL AS failed
    FROM link_rows
    LEFT JOIN targets AS target USING (kind, scope, value)
    WHERE kind IN (FROM delivered)
),

counted AS (
    SELECT
        table_name,
        column_name,
        kind,
        scope,
        ship_id,
        if(failed, value, NULL) AS value,
        sum(rows)::BIGINT AS rows,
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
