-- One row for each ship failure, with the wait for each of its parts. Times are in microseconds.
-- Not from `failures`, which lacks a failure from before the window that keeps her down in it.
WITH stops AS (
    FROM judged_jobs WHERE outcome = 'ship_failure'
),

parts AS (
    SELECT ship_id, source, job_id, equipment_id, part_id, max(delay_hours) AS wait_hours, sum(quantity) AS quantity
    FROM lines
    SEMI JOIN (FROM stops WHERE by_parts AND NOT deferred) USING (ship_id, source, job_id, equipment_id)
    WHERE is_counted(fate) OR fate = 'returned'
    GROUP BY ALL
    HAVING wait_hours IS NOT NULL
),

waits AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        map(list(part_id), list(round(wait_hours * 3600000000::DOUBLE)::BIGINT)) AS waits,
        map(list(part_id), list(quantity)) AS quantities
    FROM parts
    GROUP BY ALL
)

SELECT
    ship_id,
    source,
    equipment_id,
    epoch_us(greatest(occurred_at, down_at)) AS occurred,
    epoch_us(repair_at) AS repair_starts,
    epoch_us(up_at) AS repair_ends,
    coalesce(waits, MAP {}) AS waits,
    coalesce(quantities, MAP {}) AS quantities
FROM stops
LEFT JOIN waits USING (ship_id, source, job_id, equipment_id)
ORDER BY ship_id, occurred, source, job_id, equipment_id
