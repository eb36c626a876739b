-- One row for each counted line of a job; the slowest first.
FROM lines
WHERE ship_id = ? AND source = ? AND job_id = ? AND equipment_id = ? AND is_counted(fate)
ORDER BY delay_hours DESC, part_id
