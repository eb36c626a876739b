-- One row for each job and each part of which it gave back all that it drew.
SELECT ship_id, source, job_id, equipment_id, part_id, true AS all_returned
FROM placed_lines
SEMI JOIN (FROM placed_lines WHERE quantity < 0) USING (ship_id, source, job_id, equipment_id, part_id)
WHERE status = 'complete' AND movement IS DISTINCT FROM 'other'
GROUP BY ALL
-- Rounded, so that 0.1 and 0.2 less 0.3 is nothing.
HAVING round(sum(quantity), 9) <= 0
