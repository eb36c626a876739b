-- One row for each consumption line.
SELECT fated_lines.*, delay_hours, delay_basis FROM fated_lines LEFT JOIN line_delays USING (line_key)
