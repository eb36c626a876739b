-- A later edition is whole, so a new reading of an earlier one may add no key.
CREATE OR REPLACE TEMP TABLE leaving AS
SELECT old.rowid AS stored_row
FROM {among} AS old
ANTI JOIN standing_{name} AS new ON {same_key}
WHERE old.delivery = $delivery AND {counts}
