-- One row for each failure whose report or order has not ended.
SELECT if(source = 'reported', 'report', 'order') AS variant, ship_id, equipment_id, job_id, occurred_at
FROM judged_jobs
WHERE still_down AND is_failure(outcome) OR still_down AND source = 'reported'
