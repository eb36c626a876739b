-- One row for each table in whose files unreadable cells were taken as blank.
SELECT
    table_name AS name,
    sum(cells_blanked)::BIGINT AS cells,
    min(place) AS place,
    arg_min(blanked_example, place) AS example,
    arg_min(blanked_example_ko, place) AS example_ko
FROM standing_files
WHERE status = 'loaded' AND cells_blanked > 0
GROUP BY table_name
