-- One row for each ship with a window and each source of her consumption lines.
WITH line_counts AS (
    SELECT
        ship_id,
        source,
        count(*) AS lines_received,
        count(*) FILTER (is_counted(fate) OR fate = 'consumable') AS lines_cleaned,
        count(*) FILTER (is_counted(fate)) AS lines_counted,
        count(*) FILTER (fate = 'failure') AS lines_failure
    FROM lines
    SEMI JOIN windows USING (ship_id)
    GROUP BY ALL
),

job_counts AS (
    SELECT ship_id, source, count(*) AS jobs, count(*) FILTER (is_failure(outcome)) AS failures
    FROM jobs
    WHERE deciding_part_id IS NOT NULL
    GROUP BY ALL
)

SELECT line_counts.*, coalesce(jobs, 0) AS jobs, coalesce(failures, 0) AS failures
FROM line_counts
LEFT JOIN job_counts USING (ship_id, source)
