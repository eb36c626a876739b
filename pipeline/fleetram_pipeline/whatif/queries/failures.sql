-- One row for each ship failure, with the wait for each of its parts. Times are in microseconds.
WITH traced AS (
    SELECT *, occurred_at AS repair_at, plus_hours(occurred_at, coalesce(repair_hours, 0)) AS up_at
    FROM failures
    WHERE outcome = 'ship_failure' AND source <> 'reported'
),

-- Not from `failures`, which lacks a report from before the window that keeps her down in it.
reported AS (
    SELECT report.*
    FROM reported_jobs AS report
    LEFT JOIN resolved_overrides AS override USING (ship_id, source, job_id, equipment_id)
    WHERE coalesce(override.outcome, report.outcome) = 'ship_failure'
),

parts AS (
    SELECT ship_id, source, job_id, equipment_id, part_id, max(delay_hours) AS wait_hours, sum(quantity) AS quantity
    FROM lines
    SEMI JOIN traced USING (ship_id, source, job_id, equipment_id)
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
    epoch_us(occurred_at) AS occurred,
    epoch_us(repair_at) AS repair_starts,
    epoch_us(up_at) AS repair_ends,
    coalesce(waits, MAP {}) AS waits,
    coalesce(quantities, MAP {}) AS quantities
FROM (FROM traced UNION ALL BY NAME FROM reported)
LEFT JOIN waits USING (ship_id, source, job_id, equipment_id)
ORDER BY ship_id, occurred, source, job_id, equipment_id
