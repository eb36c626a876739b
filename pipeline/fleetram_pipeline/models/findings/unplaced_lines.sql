-- One row, if any line has no ship or no date, and found no order to give it one.
WITH counts AS (
    SELECT
        count(*) FILTER (ship_id IS NULL OR consumed_at IS NULL) AS lines,
        count(*) AS all_lines,
        min(if(ship_id IS NULL OR consumed_at IS NULL, place(file, sheet, row_number), NULL)) AS place
    FROM resolved_consumption
    WHERE movement IS DISTINCT FROM 'other'
)

SELECT *, if(lines > 1 AND 20 * lines > all_lines, 'grave', 'doubt') AS severity FROM counts WHERE lines > 0
