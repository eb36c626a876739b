-- The new readings of rows whose ship a later edition has corrected.
CREATE OR REPLACE TEMP TABLE leaving AS
SELECT old.rowid AS stored_row
FROM {among} AS old
SEMI JOIN dropped_{name} AS new ON old.sheet IS NOT DISTINCT FROM new.sheet AND old.row_number = new.row_number
WHERE old.delivery = $delivery AND {counts}
