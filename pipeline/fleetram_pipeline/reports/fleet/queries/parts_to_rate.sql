-- One row for each of the $1 unrated parts whose rating matters most.
SELECT unrated.*, name, name_ko
FROM unrated_parts AS unrated
LEFT JOIN part_names USING (part_id)
WHERE rank <= $1
ORDER BY rank
