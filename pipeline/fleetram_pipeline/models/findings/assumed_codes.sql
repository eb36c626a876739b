-- One row for the files of each table and header with codes that were assumed, or rows that were left out. The latest is quoted.
SELECT
    {first: arg_max(place, (delivery, place)), count: count(*)} AS files,
    arg_max(assumed, (delivery, place)) AS cause,
    arg_max(assumed_ko, (delivery, place)) AS cause_ko
FROM standing_files
WHERE status = 'loaded' AND assumed IS NOT NULL
GROUP BY table_name, header
