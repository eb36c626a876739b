-- One row, if lines are counted and none has a rated part. Failures that were reported, or set by an override, still
-- give figures. It reads results alone, so that it can be asked of a finished warehouse.
SELECT
    count(*) AS lines,
    if(EXISTS (FROM jobs WHERE source = 'reported' OR outcome LIKE '%failure'), 'doubt', 'grave') AS severity
FROM lines
WHERE fate IN ('maintenance', 'failure')
HAVING count(*) > 0 AND count(criticality) = 0
