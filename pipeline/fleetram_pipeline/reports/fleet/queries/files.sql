-- One row for each file or sheet whose rows count, and each that the latest look at the inbox refused.
SELECT
    file || coalesce(' [' || sheet || ']', '') AS file,
    table_name,
    status,
    max(run_id) AS run_id,
    arg_max(rows_read, run_id) AS rows_read,
    arg_max(rows_rejected, run_id) AS rows_rejected
FROM audit.files
WHERE status = 'loaded' OR status = 'refused' AND run_id = (SELECT max(run_id) FROM audit.runs WHERE command = 'run')
GROUP BY ALL
ORDER BY status DESC, run_id DESC, file
