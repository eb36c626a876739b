-- An unchanged row stays where it is stored, and counts as this delivery's.
UPDATE {records} AS old
SET delivery = $delivery, run_id = $run_id
FROM compared AS new
WHERE old.rowid = new.id
