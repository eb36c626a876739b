-- One row for each file or sheet that fits no table.
SELECT place FROM standing_files WHERE status = 'unmatched'
