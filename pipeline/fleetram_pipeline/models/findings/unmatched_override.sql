-- One row for each override that names no job.
SELECT ship_id, equipment_id, source, job_id, place(file, sheet, row_number) AS place
FROM applied_overrides
ANTI JOIN found_jobs USING (ship_id, source, job_id, equipment_id)
