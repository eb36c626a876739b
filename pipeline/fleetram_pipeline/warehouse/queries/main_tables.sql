-- One row for each table or view in the warehouse's schema `main`, with its comments.
WITH relations AS (
    SELECT database_name, schema_name, table_name, 'TABLE' AS kind, comment FROM duckdb_tables()
    UNION ALL
    SELECT database_name, schema_name, view_name, 'VIEW', comment FROM duckdb_views() WHERE NOT internal
)
SELECT table_name AS name, kind, relations.comment, list(columns.comment) AS column_comments
FROM relations
LEFT JOIN duckdb_columns() AS columns USING (database_name, schema_name, table_name)
WHERE database_name = current_database() AND schema_name = 'main'
GROUP BY ALL
