-- One row if no requisition was received; otherwise one for each ship with ten or more, of which none was.
SELECT ship_id, requisitions, file, if(requisitions >= 3, 'grave', 'doubt') AS severity
FROM requester_waits
WHERE received = 0 AND requisitions >= if(ship_id IS NULL, 1, 10)
QUALIFY ship_id IS NULL OR NOT bool_or(ship_id IS NULL) OVER ()
