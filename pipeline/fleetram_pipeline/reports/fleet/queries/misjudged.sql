-- One row for each of the $1 parts whose traced outcome the crews contradicted most often.
SELECT * FROM misjudged_parts WHERE rank <= $1 ORDER BY rank
