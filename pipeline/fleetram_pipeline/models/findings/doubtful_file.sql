-- One row for each file or sheet that was loaded with a warning.
SELECT place, message AS cause, message_ko AS cause_ko
FROM standing_files
WHERE status = 'loaded' AND message IS NOT NULL
