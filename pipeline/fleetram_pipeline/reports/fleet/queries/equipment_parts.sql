-- One row for each of the $1 parts that are behind most failures of a class's equipment.
SELECT * FROM top_parts WHERE rank <= $1 ORDER BY rank
