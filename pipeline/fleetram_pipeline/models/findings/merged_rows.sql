-- One row for each table with records that came under several names.
SELECT name, rows FROM merged_rows
