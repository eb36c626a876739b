-- One row for each consumption line.
SELECT * FROM line_delays
UNION ALL BY NAME
SELECT * FROM fated_lines WHERE NOT is_counted(fate)
