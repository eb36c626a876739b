-- One row for each column that files lack, and that was filled from a file's name, folder, sheet or title.
WITH implied AS (
    SELECT table_name, place, implied, unnest(json_keys(implied)) AS column_name
    FROM standing_files
    WHERE status = 'loaded' AND implied IS NOT NULL
)

SELECT
    table_name AS name,
    column_name,
    count(*) AS files,
    min(place) AS place,
    arg_min(json_extract_string(implied, column_name), place) AS value
FROM implied
GROUP BY ALL
