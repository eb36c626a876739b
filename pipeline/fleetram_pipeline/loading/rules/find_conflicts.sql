-- One row for each past row that came in the same run as the current row of its key, and disagrees with it.
SELECT
    '{name}' AS name,
    place(old.file, old.sheet, old.row_number) AS earlier,
    place(new.file, new.sheet, new.row_number) AS later
FROM {past} AS old
JOIN {records} AS new ON {same_key} AND old.run_id = new.run_id
WHERE old.why IN ('replaced', 'repeated') AND {is_answered} AND ({differs})
