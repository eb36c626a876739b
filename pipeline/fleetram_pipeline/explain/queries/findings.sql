-- One row for each finding that bears on ship $1, or on her equipment $2, in whose figures yard periods have no part.
FROM audit.findings
WHERE coalesce(ship_id, $1) = $1 AND ($2 IS NULL OR coalesce(equipment_id, $2) = $2 AND code <> 'long_emergency')
ORDER BY rowid
