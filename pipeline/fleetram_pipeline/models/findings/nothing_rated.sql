-- One row, if lines are counted and none has a rated part. Failures that are known otherwise still give figures.
SELECT count(*) AS lines, if((SELECT bool_and(failures_known) FROM ship_evidence), 'doubt', 'grave') AS severity
FROM lines
WHERE is_counted(fate)
HAVING count(*) > 0 AND count(criticality) = 0 AND (severity = 'grave' OR EXISTS (FROM rated_work))
