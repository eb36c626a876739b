-- An unchanged row stays where it is stored, and counts as this delivery's.
UPDATE {records}
SET delivery = $delivery, run_id = $run_id
WHERE file = $file AND rowid NOT IN (SELECT stored_row FROM differences WHERE position IS NULL)
