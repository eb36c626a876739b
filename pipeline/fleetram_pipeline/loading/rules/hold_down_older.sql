-- Read anew, a row may have another key, and its file's older version of it would count beside it.
UPDATE {past} AS old
SET why = 'reread', dropped_by = $delivery
WHERE why = 'replaced' AND delivery < $delivery AND EXISTS (
    FROM (
        SELECT {columns} FROM {records} WHERE delivery = $delivery
        UNION ALL
        SELECT {columns} FROM {past} WHERE delivery = $delivery
    ) AS new
    WHERE old.file = new.file AND {same_key}
)
