-- One row for the files of each table and header with codes that nobody has explained. The latest is quoted.
SELECT
    {first: arg_max(place, (delivery, place)), count: count(*)} AS files,
    arg_max(unknown_codes, (delivery, place)) AS cause,
    arg_max(unknown_codes_ko, (delivery, place)) AS cause_ko
FROM standing_files
WHERE status = 'loaded' AND unknown_codes IS NOT NULL
GROUP BY table_name, header
