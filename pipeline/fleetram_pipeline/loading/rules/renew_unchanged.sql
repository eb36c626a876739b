-- An unchanged row stays where it is stored, and counts as this delivery's.
-- So each delivery of its file, from its `first_delivery` to its `delivery`, has had it.
UPDATE {records}
SET delivery = $delivery, run_id = $run_id
WHERE delivery = $previous AND rowid NOT IN (SELECT stored_row FROM differences WHERE position IS NULL)
