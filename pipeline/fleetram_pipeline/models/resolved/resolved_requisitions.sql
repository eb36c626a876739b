-- One row for each requisition, from `requisitions` or from the ledger. One that is in both counts once: as in
-- `requisitions`, unless it is open there and the ledger knows how it ended.
WITH together AS (
    SELECT *, if(received_at IS NULL, 'open', 'received') AS state, false AS from_ledger FROM logged_requisitions
    UNION ALL BY NAME
    SELECT * EXCLUDE (use), true AS from_ledger FROM ledger_requisitions WHERE state <> 'no_request'
),

once AS (
    SELECT * FROM together
    QUALIFY from_ledger = first(from_ledger) OVER (
        PARTITION BY requester_id, requisition_id, part_id, year(requested_at)
        ORDER BY state = 'received' DESC, state = 'cancelled' DESC, from_ledger
    )
),

-- A number that the crew's own lines have is theirs, however like an order's it looks.
spellings AS (
    FROM order_spellings ANTI JOIN (FROM resolved_consumption WHERE source <> 'yard') USING (ship_id, job_id)
)

SELECT once.* EXCLUDE (state, from_ledger) REPLACE (coalesce(order_id, once.job_id) AS job_id)
FROM once
LEFT JOIN spellings ON spellings.ship_id = coalesce(once.ship_id, requester_id) AND spellings.job_id = once.job_id
WHERE state <> 'cancelled'
