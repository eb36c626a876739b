-- One row for each ship with returns of parts that their job never drew.
SELECT ship_id, count(*) AS lines, min(place(file, sheet, row_number)) AS place
FROM fated_lines
ANTI JOIN (FROM fated_lines WHERE quantity > 0 AND status = 'complete')
    USING (ship_id, source, job_id, equipment_id, part_id)
WHERE quantity < 0 AND fate = 'returned'
GROUP BY ship_id
