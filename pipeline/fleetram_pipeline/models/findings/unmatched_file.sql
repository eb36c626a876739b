-- One row for each file or sheet that fits no table, and for each file of a kind that is not read.
SELECT place, if(header IS NULL, 'kind', 'table') AS variant, message AS cause, message_ko AS cause_ko
FROM standing_files
WHERE status = 'unmatched'
