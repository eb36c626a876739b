-- One row for each file or sheet that run $1 refused.
SELECT file, sheet, message, coalesce(message_ko, message) AS message_ko
FROM audit.files
WHERE run_id = $1 AND status = 'refused'
