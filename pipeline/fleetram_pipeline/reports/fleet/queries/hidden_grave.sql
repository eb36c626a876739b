-- One row for each grave finding about the whole fleet that a report of chosen ships may not quote.
SELECT code, touches FROM whole.audit.findings
WHERE ship_id IS NULL AND severity = 'grave' AND code NOT IN (SELECT code FROM audit.findings WHERE ship_id IS NULL)
