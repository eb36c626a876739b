-- One row for each job whose outage would take its ship down, were it a ship failure.
-- A yard job that is timed by its parts and occurs inside a yard period would not: the period covers it.
-- A view.
SELECT job.*
FROM judged_jobs AS job
ANTI JOIN yard_spans AS yard
    -- Null equals nothing, so only yard jobs can match. Put this way, the join is by hash and not row by row.
    ON yard.ship_id = if(job.source = 'yard' AND by_parts, job.ship_id, NULL)
    AND job.occurred_at BETWEEN yard.entered_at AND yard.ends_at
