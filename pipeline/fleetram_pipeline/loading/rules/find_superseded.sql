-- Of the rows that share a key, all but the latest delivery's, or the latest answer.
-- After a merge, only the incoming keys can have two.
CREATE OR REPLACE TEMP TABLE leaving AS
SELECT old.rowid AS stored_row
FROM {records} AS old
SEMI JOIN {among} AS new ON {same_key}
QUALIFY {rank} < max({rank}) OVER (PARTITION BY {old_key})
