-- One row for each file or sheet as it stands: its latest delivery, or what the latest look at the inbox made of it.
-- A register or a snapshot that has a later edition under another path no longer stands.
WITH latest AS (
    SELECT file, max(delivery) AS delivery FROM audit.files WHERE status = 'loaded' GROUP BY file
)

SELECT *, place(file, sheet, NULL) AS place
FROM audit.files
ANTI JOIN (SELECT table_name, earlier AS delivery FROM audit.editions WHERE relation = 'follows' AND rows IS NOT NULL)
    USING (table_name, delivery)
WHERE status <> 'reread'
    AND (delivery IN (SELECT delivery FROM latest) OR delivery IS NULL AND run_id = getvariable('inbox_run_id'))
