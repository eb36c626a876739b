-- The stored rows that this delivery lacks, but has under another ship: same number, same date, same job and part.
CREATE OR REPLACE TEMP TABLE {found} AS
SELECT old.rowid AS stored_row
FROM {among} AS old
SEMI JOIN incoming AS new ON {same_but_ship}
WHERE old.rowid IN (FROM lacking)
