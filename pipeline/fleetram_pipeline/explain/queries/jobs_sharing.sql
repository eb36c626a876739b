-- One row: how many jobs, one for each equipment, share a ship's work order or PMS record.
SELECT greatest(1, count(DISTINCT (source, equipment_id))) AS jobs
FROM lines
WHERE ship_id = $1 AND (source = 'pms') = ($2 = 'pms') AND job_id = $3 AND is_counted(fate)
