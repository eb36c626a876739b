-- One row for each ship of whose lines over 5% lie outside her window, other than beyond --from or --to.
SELECT
    ship_id,
    count(*) FILTER (fate = 'outside_window') AS lines,
    count(*) AS all_lines,
    first_day,
    last_day,
    min(if(fate = 'outside_window', place(file, sheet, row_number), NULL)) AS place
FROM fated_lines
JOIN windows USING (ship_id)
WHERE consumed_at::DATE >= coalesce(getvariable('from_day'), '-infinity')
    AND consumed_at::DATE <= coalesce(getvariable('to_day'), 'infinity')
GROUP BY ALL
HAVING lines >= 5 AND 20 * lines > all_lines
