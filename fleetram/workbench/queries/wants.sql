-- One row: what the latest run's findings ask of the user.
SELECT
    EXISTS (FROM audit.findings WHERE code IN ('weak_link', 'unmatched_rows', 'unknown_ship') AND severity <> 'note')
    AND EXISTS (FROM audit.unmatched WHERE alias_kind IS NOT NULL AND nearest IS NOT NULL) AS names,
    EXISTS (FROM audit.findings WHERE code = 'nothing_rated') AS ratings,
    EXISTS (FROM audit.findings WHERE code = 'no_levels') AS levels,
    EXISTS (FROM audit.findings WHERE code = 'proposed_phrase') AS phrases,
    EXISTS (FROM audit.findings WHERE severity = 'grave') AS mending
