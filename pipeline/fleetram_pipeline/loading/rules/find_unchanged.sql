-- Each incoming row, with the stored row that its own file delivered before, word for word, though perhaps in another
-- place. A row that is new or changed has no `id`.
CREATE OR REPLACE TEMP TABLE compared AS
SELECT
    old.id,
    new.position,
    new.sheet,
    new.row_number,
    old.row_number <> new.row_number OR old.sheet IS DISTINCT FROM new.sheet AS moved
FROM incoming AS new
LEFT JOIN (SELECT rowid AS id, * FROM {records} WHERE file = $file) AS old ON {same_content}
