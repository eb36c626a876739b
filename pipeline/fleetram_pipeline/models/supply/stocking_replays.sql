-- Two rows for each ship failure and each of its parts that the ship has lacked: the wait, had that part been aboard.
-- A job's own requisition outranks the stock list, so a re-run would leave such a wait as it is. With the part always
-- aboard there would have been no requisition, though: `requisitions_too` replays both views.
WITH job_lines AS (
    SELECT line.*, job.down_at, job.repair_at
    FROM line_delays AS line
    JOIN (FROM judged_jobs WHERE outcome = 'ship_failure' AND source IN ('pms', 'non_pms')) AS job
        USING (ship_id, source, job_id, equipment_id)
),

-- A listed part that a job had to requisition was not aboard either.
candidates AS (
    SELECT DISTINCT ship_id, source, job_id, equipment_id, part_id
    FROM job_lines
    SEMI JOIN (FROM job_lines WHERE NOT in_stock) USING (ship_id, part_id)
    WHERE delay_basis <> 'stocked'
),

replayed AS (
    SELECT
        candidates.*,
        requisitions_too,
        down_at,
        repair_at,
        max(line.delay_hours) FILTER (line.part_id = candidates.part_id) AS part_delay_hours,
        max(
            if(
                line.part_id = candidates.part_id AND (requisitions_too OR delay_basis <> 'requisition'),
                getvariable('minimum_delay_hours'),
                line.delay_hours
            )
        ) AS new_delay_hours
    FROM candidates
    JOIN job_lines AS line USING (ship_id, source, job_id, equipment_id)
    CROSS JOIN (VALUES (false), (true)) AS views (requisitions_too)
    GROUP BY ALL
)

SELECT *, plus_hours(repair_at, -new_delay_hours) AS new_down_at FROM replayed
