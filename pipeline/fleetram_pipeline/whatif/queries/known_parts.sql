-- One row for each part that a line used, or that the list of parts has.
SELECT part_id FROM lines UNION SELECT part_id FROM resolved_parts
