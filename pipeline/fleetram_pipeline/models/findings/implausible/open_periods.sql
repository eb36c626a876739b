-- One row if no yard period has ended. One or two ships may really be in a yard, and have never been before.
SELECT count(*) AS periods, min(file) AS file, if(count(*) >= 3, 'grave', 'doubt') AS severity
FROM resolved_yard_periods
SEMI JOIN windows USING (ship_id)
HAVING count(*) > 0 AND count(left_at) = 0
