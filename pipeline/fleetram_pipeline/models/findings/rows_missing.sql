-- One row for each log whose latest delivery lacks rows that it had.
SELECT place AS file, rows_missing AS rows FROM standing_files WHERE rows_missing > 0
