-- The keys that have lost their current row, and have a row in some other file.
CREATE OR REPLACE TEMP TABLE uncovered AS
SELECT old.rowid AS stored_row
FROM {past} AS old
ANTI JOIN {records} AS new ON {same_key}
WHERE old.why = 'replaced'
