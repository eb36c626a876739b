-- One row for each ship with cancelled orders that kept parts.
SELECT
    ship_id,
    count(DISTINCT job_id) AS orders,
    min(job_id) AS job_id,
    first(place(file, sheet, row_number) ORDER BY job_id, file, row_number) AS place
FROM fated_lines
WHERE fate = 'cancelled_order' AND criticality IS DISTINCT FROM 'consumable'
GROUP BY ship_id
