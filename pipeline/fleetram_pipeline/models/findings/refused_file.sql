-- One row for each file or sheet that was refused, or was still being written.
SELECT place, message AS cause, message_ko AS cause_ko
FROM standing_files
WHERE status IN ('refused', 'waiting')
