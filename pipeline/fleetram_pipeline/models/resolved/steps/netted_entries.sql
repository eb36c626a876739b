-- One row for each request, receipt or cancellation in the ledger, with what is left of its quantity.
-- A negative entry takes its quantity from the latest earlier ones of the same event. One that finds none stands:
-- a cancellation may be booked as negative.
WITH touched AS (
    FROM resolved_supply_ledger
    SEMI JOIN (FROM resolved_supply_ledger WHERE quantity < 0) USING (requester_id, requisition_id, part_id, event)
    WHERE event <> 'other'
),

summed AS (
    SELECT *, row_number() OVER in_turn AS turn, sum(coalesce(quantity, 0)) OVER in_turn AS total
    FROM touched
    WINDOW in_turn AS (
        PARTITION BY requester_id, requisition_id, part_id, event
        ORDER BY occurred_at, quantity < 0, row_number ROWS UNBOUNDED PRECEDING
    )
),

netted AS (
    SELECT
        * EXCLUDE (turn, total),
        total - quantity AS total_before,
        CASE
            WHEN quantity > 0 THEN greatest(0, round(min(total) OVER onwards - total_before, 9))
            WHEN quantity < 0 AND round(total_before - least(0, min(total) OVER earlier), 9) > 0 THEN 0
            ELSE quantity
        END AS standing
    FROM summed
    WINDOW
        in_turn AS (PARTITION BY requester_id, requisition_id, part_id, event ORDER BY turn),
        onwards AS (in_turn ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING),
        earlier AS (in_turn ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
)

SELECT
    * EXCLUDE (total_before, standing) REPLACE (standing AS quantity),
    (standing = 0 AND netted.quantity <> 0) IS true AS undone,
    undone AND netted.quantity < 0 AS reverses
FROM netted
UNION ALL BY NAME
SELECT *, false AS undone, false AS reverses
FROM resolved_supply_ledger
ANTI JOIN touched USING (requester_id, requisition_id, part_id, event)
WHERE event <> 'other'
