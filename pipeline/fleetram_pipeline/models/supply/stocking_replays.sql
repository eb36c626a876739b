-- One row for each ship failure, each of its parts that the ship has lacked, and each view: the span of its outage that
-- she would have been spared, had that part been aboard.
-- A job's own requisition outranks the stock list, so a re-run would leave such a wait as it is. With the part always
-- aboard there would have been no requisition, though: `requisitions_too` replays both views.
WITH stops AS (
    FROM stocking_jobs
    SEMI JOIN exposed_jobs USING (ship_id, source, job_id, equipment_id)
    WHERE outcome = 'ship_failure' AND NOT deferred
),

job_lines AS (
    SELECT line.*, job.down_at, job.repair_at
    FROM line_delays AS line
    JOIN (FROM stops WHERE by_parts) AS job USING (ship_id, source, job_id, equipment_id)
),

-- A listed part that a job had to requisition was not aboard either.
candidates AS (
    SELECT DISTINCT ship_id, source, job_id, equipment_id, part_id
    FROM job_lines
    SEMI JOIN (FROM job_lines WHERE NOT in_stock) USING (ship_id, part_id)
    WHERE delay_basis <> 'stocked'
),

traced AS (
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
),

-- No re-run changes a recorded delay. What its slowest requisition does not explain stays, as do its other parts' waits.
recorded AS (
    SELECT
        *,
        hours_between(down_at, repair_at) - in_hours(max(wait_micros) OVER job) AS unexplained_hours,
        greatest(0, getvariable('minimum_delay_hours') - unexplained_hours) AS least_hours,
        in_hours(max(wait_micros) OVER job) - greatest(least_hours, in_hours(max(wait_micros) OVER other_parts))
            AS won_hours
    FROM stocking_waits
    JOIN stops USING (ship_id, source, job_id, equipment_id)
    WINDOW
        job AS (PARTITION BY ship_id, source, job_id, equipment_id),
        other_parts AS (
            PARTITION BY ship_id, source, job_id, equipment_id
            ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW
        )
)

-- Parts say when the repair was, so she goes down later. A record says when she failed, so she is up sooner.
SELECT
    ship_id,
    part_id,
    requisitions_too,
    part_delay_hours - getvariable('minimum_delay_hours') AS waited_hours,
    down_at AS won_from,
    plus_hours(repair_at, -new_delay_hours) AS won_until
FROM traced
UNION ALL
SELECT
    ship_id,
    part_id,
    true,
    greatest(0, in_hours(wait_micros) - least_hours),
    plus_hours(up_at, -greatest(0, won_hours)),
    up_at
FROM recorded
