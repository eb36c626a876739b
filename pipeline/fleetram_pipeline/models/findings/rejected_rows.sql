-- One row for each file whose latest delivery had rejects.
SELECT place AS file, rows_rejected AS rows FROM standing_files WHERE rows_rejected > 0
