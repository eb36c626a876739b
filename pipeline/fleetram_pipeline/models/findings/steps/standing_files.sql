-- One row for each file or sheet as it stands: its latest delivery, or what the latest look at the inbox made of it.
WITH latest AS (
    SELECT file, max(delivery) AS delivery FROM audit.files WHERE status = 'loaded' GROUP BY file
)

SELECT *, place(file, sheet, NULL) AS place
FROM audit.files
WHERE status <> 'reread'
    AND (delivery IN (SELECT delivery FROM latest) OR delivery IS NULL AND run_id = getvariable('inbox_run_id'))
