-- One row for each table in which rows of one run disagree on a key, and for each in which people's answers do.
SELECT
    CASE WHEN is_overruled THEN 'answers' WHEN name = 'operating_hours' THEN 'hours' ELSE 'other' END AS variant,
    name,
    count(*) AS rows,
    min(earlier) AS earlier,
    arg_min(later, earlier) AS later
FROM conflicts
GROUP BY name, is_overruled
