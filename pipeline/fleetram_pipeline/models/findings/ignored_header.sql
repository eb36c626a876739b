-- One row for each doubt about an ignored column. The same export comes every night, so its files share a row.
SELECT
    min(place) || if(count(*) > 1, ' and ' || count(*) - 1 || ' more', '') AS files,
    min(place) || if(count(*) > 1, ' 외 ' || count(*) - 1 || '개', '') AS files_ko,
    ignored_doubt AS cause,
    min(ignored_doubt_ko) AS cause_ko
FROM standing_files
WHERE status = 'loaded' AND ignored_doubt IS NOT NULL
GROUP BY ignored_doubt
