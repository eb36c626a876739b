-- One row, if the ledger closed unit $1's requisition $2 for part $3 on the day of $4: the receipt that did.
FROM resolved_supply_ledger
WHERE requester_id = $1 AND requisition_id = $2 AND part_id = $3 AND event = 'received' AND occurred_at::DATE = $4::DATE
ORDER BY (quantity < 0) IS true, occurred_at DESC, row_number DESC
LIMIT 1
