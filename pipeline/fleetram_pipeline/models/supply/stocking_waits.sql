-- One row for each ship failure that its record times, and each part whose own requisition explains some of its delay.
-- A part that came after the repair, or never, only filled the shelf again. A deferred job kept her waiting for none.
WITH delayed AS (
    FROM judged_jobs
    WHERE outcome = 'ship_failure' AND NOT by_parts AND down_at < repair_at
        AND (stated_by = 'order' OR deciding_part_id IS NOT NULL)
)

SELECT
    ship_id,
    source,
    job_id,
    job.equipment_id,
    part_id,
    max(micros_between(greatest(requested_at, down_at), least(received_at, repair_at))) AS wait_micros,
    coalesce(nullif(max(quantity), 0), 1) AS quantity
FROM delayed AS job
JOIN requisition_waits USING (ship_id, job_id)
WHERE still_down OR received_at < day_end(up_at)
GROUP BY ALL
HAVING wait_micros > 0
