-- One row for each reported failure that is not yet restored.
SELECT ship_id, equipment_id, job_id, occurred_at FROM judged_jobs WHERE still_down
