-- One row for each requisition in the ledger, and its state. It is received when its receipts reach the quantity
-- asked, or at the first if either quantity is blank.
WITH entries AS (
    -- Within a day the request comes first, since the receipt may have no time of day.
    SELECT
        *,
        row_number() OVER in_turn AS turn,
        event = 'requested' AND lag(event) OVER in_turn IS DISTINCT FROM 'requested' AS opens
    FROM netted_entries
    WHERE NOT undone
    WINDOW in_turn AS (
        PARTITION BY requester_id, requisition_id, part_id
        ORDER BY occurred_at::DATE, event <> 'requested', occurred_at, event = 'cancelled', quantity DESC, row_number
    )
),

-- A request after a receipt or a cancellation uses the number again, as numbers that restart each year do.
numbered AS (
    SELECT *, sum(opens::INTEGER) OVER (PARTITION BY requester_id, requisition_id, part_id ORDER BY turn) AS use
    FROM entries
),

tallied AS (
    SELECT
        *,
        sum(quantity) FILTER (event = 'requested') OVER so_far AS asked,
        sum(quantity) FILTER (event = 'received') OVER so_far AS arrived,
        count(*) FILTER (event = 'cancelled') OVER so_far > 0 AS cancelled,
        event = 'received' AND NOT cancelled
            AND (quantity IS NULL OR asked IS NULL OR round(arrived - asked, 9) >= 0) AS completes
    FROM numbered
    WINDOW so_far AS (PARTITION BY requester_id, requisition_id, part_id, use ORDER BY turn)
),

gathered AS (
    SELECT
        requester_id,
        requisition_id,
        part_id,
        use,
        max(asked) AS quantity,
        min(occurred_at) FILTER (event = 'requested') AS requested_at,
        min(occurred_at) FILTER (completes) AS received_at,
        CASE
            WHEN use = 0 THEN 'no_request'
            WHEN bool_or(completes) THEN 'received'
            WHEN bool_or(cancelled) THEN 'cancelled'
            WHEN bool_or(event = 'received') THEN 'part_received'
            ELSE 'open'
        END AS state,
        arg_min(job_id, turn) AS job_id,
        arg_min(ship_id, turn) AS ship_id,
        first({file: file, sheet: sheet, row_number: row_number, run_id: run_id, delivery: delivery} ORDER BY turn)
            AS origin
    FROM tallied
    GROUP BY requester_id, requisition_id, part_id, use
)

SELECT
    * EXCLUDE (origin) REPLACE (if(received_at < requested_at, requested_at, received_at) AS received_at),
    unnest(origin)
FROM gathered
