-- Every table of the warehouse, the user's own included, by its quoted name.
SELECT format('"{}"."{}"', replace(schema_name, '"', '""'), replace(table_name, '"', '""')) AS path
FROM duckdb_tables()
WHERE database_name = current_database()
