-- One row for each file or sheet that was loaded with a warning.
SELECT place, message AS cause FROM standing_files WHERE status = 'loaded' AND message IS NOT NULL
