-- One row, if three failures or more are reported and none is the ship's. A file with no `level` reads so.
SELECT count(*) AS failures, min(file) AS file, if(EXISTS (FROM resolved_consumption), 'note', 'doubt') AS severity
FROM resolved_reported_failures
HAVING count(*) >= 3 AND NOT bool_or(level = 'ship')
