-- One row for each line of a job.
SELECT
    part_id,
    quantity,
    consumed_at,
    coalesce(criticality::VARCHAR, 'unrated') AS criticality,
    fate,
    delay_hours,
    delay_basis,
    file,
    sheet,
    row_number
FROM lines
WHERE ship_id = ? AND source = ? AND job_id = ? AND equipment_id = ?
ORDER BY consumed_at, file, row_number
