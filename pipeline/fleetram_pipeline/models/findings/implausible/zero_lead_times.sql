-- One row if no requisition took any time; otherwise one for each ship with ten or more, of which none did.
SELECT ship_id, received, file
FROM requester_waits
WHERE waited = 0 AND received >= if(ship_id IS NULL, 1, 10)
QUALIFY ship_id IS NULL OR NOT bool_or(ship_id IS NULL) OVER ()
