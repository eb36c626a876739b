-- One row for each requisition of a ship's job for a part that had come by a day; the slowest first.
FROM resolved_requisitions
WHERE coalesce(ship_id, requester_id) = ? AND job_id = ? AND part_id = ? AND received_at::DATE <= ?
ORDER BY received_at - requested_at DESC
