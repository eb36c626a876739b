-- One row for each past row that disagrees with the current row of its key, and came in the same run as it;
-- or that is an answer which its file still gives, and which another file's has overruled.
SELECT
    '{name}' AS name,
    place(old.file, old.sheet, old.row_number) AS earlier,
    place(new.file, new.sheet, new.row_number) AS later,
    {is_overruled} AS is_overruled
FROM {past} AS old
JOIN {records} AS new ON {same_key}{same_run}
WHERE old.why IN ('replaced', 'repeated') AND {is_answered} AND ({differs})
    AND (old.run_id = new.run_id OR {is_overruled})
