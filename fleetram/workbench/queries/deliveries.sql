-- One row for each time that sheet $2 of file $1 was loaded into a table, the latest first.
SELECT delivery, table_name, sha256, header_row
FROM audit.files
WHERE file = $1 AND sheet IS NOT DISTINCT FROM $2 AND delivery IS NOT NULL AND table_name IS NOT NULL
ORDER BY run_id DESC
