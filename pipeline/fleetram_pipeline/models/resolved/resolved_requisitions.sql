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
),

respelt AS (
    SELECT once.* EXCLUDE (state, from_ledger) REPLACE (coalesce(order_id, once.job_id) AS job_id)
    FROM once
    LEFT JOIN spellings ON spellings.ship_id = coalesce(once.ship_id, requester_id) AND spellings.job_id = once.job_id
    WHERE state <> 'cancelled'
),

-- A store that buys for an order need not say whose it is, if only one ship has an order of that number.
orders AS (
    SELECT order_id, ship_id AS order_ship_id, root_id, count(*) OVER (PARTITION BY order_id) = 1 AS is_alone
    FROM resolved_work_orders
    WHERE purpose IS NOT NULL OR root_id <> order_id
),

whose AS (
    SELECT *, coalesce(ship_id, if(requester_id IN (SELECT ship_id FROM resolved_ships), requester_id, NULL)) AS named
    FROM respelt
)

SELECT whose.* EXCLUDE (named) REPLACE (coalesce(ship_id, order_ship_id) AS ship_id, coalesce(root_id, job_id) AS job_id)
FROM whose
LEFT JOIN orders ON order_id = job_id AND coalesce(named = order_ship_id, is_alone)
