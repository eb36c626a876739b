-- One row for each table in which rows of one run disagree on a key.
SELECT
    if(name = 'operating_hours', 'hours', 'other') AS variant,
    name,
    count(*) AS rows,
    min(earlier) AS earlier,
    arg_min(later, earlier) AS later
FROM conflicts
GROUP BY name
