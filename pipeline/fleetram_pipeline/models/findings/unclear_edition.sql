-- One row for each file whose rows count beside those of a later file that may be meant to replace it.
SELECT
    table_name AS name,
    earlier_file,
    arg_max(file, delivery) AS file,
    any_value(rows) AS rows,
    any_value(first_row)::VARCHAR AS first_row,
    if(table_name IN ('targets', 'equipment', 'duty_cycles'), '', NULL) AS touches
FROM audit.editions
WHERE relation = 'unclear'
GROUP BY table_name, earlier_file
