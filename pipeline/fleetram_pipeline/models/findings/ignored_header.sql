-- One row for each doubt about an ignored column. The same export comes every night, so its files share a row.
SELECT
    {first: min(place), count: count(*)} AS files,
    ignored_doubt AS cause,
    min(ignored_doubt_ko) AS cause_ko
FROM standing_files
WHERE status = 'loaded' AND ignored_doubt IS NOT NULL
GROUP BY ignored_doubt
