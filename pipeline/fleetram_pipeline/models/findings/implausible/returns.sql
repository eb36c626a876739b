-- One row for each file in which most lines are returns. A file kept for returns is sound if they find their lines.
WITH returning_files AS (
    SELECT file, count(*) AS lines, count(*) FILTER (quantity < 0) AS returns
    FROM fated_lines
    WHERE fate <> 'not_issued'
    GROUP BY file
    HAVING 2 * returns > lines
),

strays AS (
    SELECT file, count(*) AS strays
    FROM (FROM fated_lines WHERE quantity < 0 AND file IN (SELECT file FROM returning_files))
    ANTI JOIN (FROM fated_lines WHERE quantity > 0 AND EXISTS (FROM returning_files))
        USING (ship_id, source, job_id, equipment_id, part_id)
    GROUP BY file
)

SELECT file, returns, lines
FROM returning_files
LEFT JOIN strays USING (file)
WHERE 2 * strays > lines AND lines >= 5 OR (SELECT 2 * count(*) FILTER (quantity < 0) > count(*) FROM fated_lines)
