-- One row for each log whose latest edition lacks rows that it had.
SELECT place AS file, rows_missing AS rows
FROM standing_files
ANTI JOIN (SELECT table_name, earlier AS delivery FROM audit.editions WHERE relation = 'follows')
    USING (table_name, delivery)
WHERE rows_missing > 0
