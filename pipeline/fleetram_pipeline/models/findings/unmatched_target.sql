-- One row for each target that covers no ship.
SELECT ship_id, equipment_id, place(file, sheet, row_number) AS place
FROM resolved_targets
WHERE place NOT IN (SELECT place(file, sheet, row_number) FROM covering_targets)
