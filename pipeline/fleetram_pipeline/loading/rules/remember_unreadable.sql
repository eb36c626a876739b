-- The stored rows of a delivery that is read again, whose rows in the file are now rejected.
CREATE OR REPLACE TEMP TABLE unreadable_{name} AS
FROM (
    SELECT {columns} FROM {records} WHERE delivery = $delivery
    UNION ALL
    SELECT {columns} FROM {past} WHERE delivery = $delivery AND why = 'replaced'
) AS old
SEMI JOIN (SELECT unnest($sheets::VARCHAR[]) AS bad_sheet, unnest($numbers::BIGINT[]) AS bad_row)
    ON old.sheet IS NOT DISTINCT FROM bad_sheet AND old.row_number = bad_row
