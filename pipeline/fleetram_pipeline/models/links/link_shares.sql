-- One row for each link that has rows. It fills audit.links.
SELECT
    link,
    table_name,
    column_name,
    kind,
    sum(rows)::BIGINT AS rows,
    coalesce(sum(rows) FILTER (value IS NULL), 0)::BIGINT AS matched,
    matched / sum(rows) AS share
FROM link_matches
GROUP BY link, table_name, column_name, kind
