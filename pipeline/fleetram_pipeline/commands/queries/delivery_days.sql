-- One row for each table: the days on which a file brought it rows. A day in the future came of a wrong clock.
SELECT files.table_name, list(DISTINCT runs.started_at::DATE ORDER BY runs.started_at::DATE) AS days
FROM audit.files
JOIN audit.runs USING (run_id)
WHERE files.status IN ('loaded', 'reread') AND files.rows_read > 0 AND runs.started_at::DATE <= ?
GROUP BY files.table_name
