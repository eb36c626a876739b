-- One row for each ship that records name but `ships` lacks.
SELECT value AS ship_id, sum(rows)::BIGINT AS rows, list(DISTINCT table_name ORDER BY table_name) AS tables
FROM unmatched_values
WHERE kind = 'ship'
GROUP BY value
