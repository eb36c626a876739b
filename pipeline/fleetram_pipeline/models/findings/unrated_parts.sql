-- One row, if any counted line has an unrated part.
SELECT
    count(*) AS parts,
    sum(lines) AS lines,
    (SELECT sum(lines_counted) FROM funnel) AS counted,
    string_agg(part_id, ', ' ORDER BY rank) FILTER (rank <= 5) AS examples
FROM unrated_parts
HAVING count(*) > 0 AND (sum(jobs_at_stake) > 0 OR EXISTS (FROM rated_work))
