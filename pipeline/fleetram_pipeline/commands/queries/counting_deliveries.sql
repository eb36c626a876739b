-- One row for each table of each delivery that has not been forgotten. `counts` has its rows in `records`.
SELECT
    delivery,
    file,
    table_name,
    (
        SELECT min(started_at) FROM audit.runs JOIN audit.files AS earliest USING (run_id)
        WHERE earliest.delivery = files.delivery
    ) AS loaded_at,
    sum(rows_read)::BIGINT AS rows_read,
    coalesce(any_value(counts.rows), 0) AS rows_counting,
    any_value(found_at) AS found_at,
    delivery = max(delivery) OVER (PARTITION BY file) AS is_latest
FROM audit.files
LEFT JOIN counts USING (table_name, delivery)
WHERE status = 'loaded'
GROUP BY delivery, file, table_name
ORDER BY delivery, table_name
