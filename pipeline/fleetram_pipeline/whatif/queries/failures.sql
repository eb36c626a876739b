-- One row for each ship failure, with the wait for each of its parts. Times are in microseconds.
-- Not from `failures`, which lacks a failure from before the window that keeps her down in it.
WITH stops AS (
    FROM judged_jobs WHERE outcome = 'ship_failure'
),

parts AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        part_id,
        round(max(delay_hours) * 3600000000::DOUBLE)::BIGINT AS wait_micros,
        sum(quantity) AS quantity
    FROM lines
    SEMI JOIN (FROM stops WHERE by_parts AND NOT deferred) USING (ship_id, source, job_id, equipment_id)
    WHERE is_counted(fate) OR fate = 'returned'
    GROUP BY ALL
    HAVING wait_micros IS NOT NULL
),

waits AS (
    SELECT
        ship_id,
        source,
        job_id,
        equipment_id,
        map(list(part_id), list(wait_micros)) AS waits,
        map(list(part_id), list(quantity)) AS quantities
    FROM (FROM parts UNION ALL BY NAME FROM stocking_waits)
    GROUP BY ALL
),

crews AS (
    SELECT ship_id, source, job_id, equipment_id, true AS by_crew FROM stocking_jobs WHERE outcome = 'ship_failure'
)

SELECT
    ship_id,
    source,
    equipment_id,
    epoch_us(occurred_at) AS occurred,
    epoch_us(repair_at) AS repair_starts,
    epoch_us(up_at) AS repair_ends,
    coalesce(waits, MAP {}) AS waits,
    coalesce(quantities, MAP {}) AS quantities,
    coalesce(by_crew, false) AS by_crew,
    if(by_parts, NULL, micros_between(down_at, repair_at)) AS recorded_delay,
    NOT by_parts AND stated_by = 'report' AND deciding_part_id IS NULL AS only_reported
FROM stops
LEFT JOIN waits USING (ship_id, source, job_id, equipment_id)
LEFT JOIN crews USING (ship_id, source, job_id, equipment_id)
ORDER BY ship_id, occurred, source, job_id, equipment_id
