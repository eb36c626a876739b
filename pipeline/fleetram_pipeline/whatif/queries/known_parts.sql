-- One row for each part that a line used, that a job waited for, or that the list of parts has.
SELECT part_id FROM lines UNION SELECT part_id FROM stocking_waits UNION SELECT part_id FROM resolved_parts
