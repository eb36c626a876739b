-- One row for each grave finding about the whole fleet, or about one of the ships $1.
SELECT * FROM audit.findings WHERE severity = 'grave' AND (ship_id IS NULL OR ship_id IN $1::TEXT[]) ORDER BY rowid
