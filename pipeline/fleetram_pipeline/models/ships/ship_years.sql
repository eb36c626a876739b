-- One row for each ship and each calendar year of her window, cut to the window.
WITH years AS (
    SELECT *, unnest(range(year(first_day), year(last_day) + 1)) AS year FROM windows
),

cut AS (
    SELECT
        * REPLACE (
            greatest(first_day, make_date(year, 1, 1)) AS first_day,
            least(last_day, make_date(year, 12, 31)) AS last_day
        )
    FROM years
),

operated AS (
    SELECT ship_id, year(day) AS year, round(fsum(hours), 9) AS operating_hours
    FROM ship_days
    JOIN windows USING (ship_id)
    WHERE day >= first_day
    GROUP BY ALL
)

SELECT
    cut.*,
    day_start(first_day) AS opens_at,
    day_end(last_day) AS closes_at,
    hours_between(opens_at, closes_at) AS total_hours,
    coalesce(operated.operating_hours, 0) AS operating_hours
FROM cut
LEFT JOIN operated USING (ship_id, year)
