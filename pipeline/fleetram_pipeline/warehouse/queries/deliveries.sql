-- One row for each delivery that counts or was withdrawn, in the order of loading.
SELECT files.delivery, files.file, files.sha256,
    min(runs.started_at) AS loaded_at, files.status = 'forgotten' AS forgotten
FROM audit.files
LEFT JOIN audit.runs USING (run_id)
WHERE files.status IN ('loaded', 'forgotten')
GROUP BY files.delivery, files.file, files.sha256, files.status
ORDER BY files.delivery
