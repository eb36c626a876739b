-- One row for each override that names no job.
SELECT ship_id, equipment_id, source, job_id, place(file, sheet, row_number) AS place
FROM resolved_overrides
ANTI JOIN traced_jobs USING (ship_id, source, job_id, equipment_id)
ANTI JOIN reported_jobs USING (ship_id, source, job_id, equipment_id)
