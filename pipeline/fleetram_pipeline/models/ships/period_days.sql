-- One row for each ship, day of her window and grain: the period that the day counts in, named by its calendar start.
-- The grain `window` has one period: all the days that are asked for.
WITH watched AS (
    SELECT
        ship_id,
        asked.first_day AS asked_from,
        asked.in_parts,
        greatest(windows.first_day, asked.first_day) AS since,
        since + unnest(range(least(windows.last_day, asked.last_day) - since + 1))::INTEGER AS day
    FROM windows, asked_days AS asked
)

SELECT ship_id, day, 'window' AS grain, asked_from AS period FROM watched
UNION ALL SELECT ship_id, day, 'year', date_trunc('year', day)::DATE FROM watched WHERE in_parts
UNION ALL SELECT ship_id, day, 'month', date_trunc('month', day)::DATE FROM watched WHERE in_parts
