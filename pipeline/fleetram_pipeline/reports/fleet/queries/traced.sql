-- One row if the outcome of any job was traced from its parts, and none if the records stated them all.
SELECT true AS traced
FROM judged_jobs
WHERE NOT said_failed AND (source <> 'pms' OR stated_by IS NULL)
LIMIT 1
