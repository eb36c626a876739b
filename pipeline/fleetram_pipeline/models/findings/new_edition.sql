-- One row for each file whose latest delivery took the place of a file of another path, and dropped rows of it.
SELECT file, earlier_file, rows
FROM audit.editions
SEMI JOIN standing_files USING (table_name, delivery)
WHERE relation = 'follows' AND rows > 0
