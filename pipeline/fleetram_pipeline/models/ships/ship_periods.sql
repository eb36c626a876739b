-- One row for each ship and period: her window, and each year and month of it.
-- A period is named by its calendar start. The grain `window` has one period, which starts with the fleet's window.
WITH watched AS (
    SELECT ship_id, min(first_day) OVER () AS fleet_from, first_day AS since, last_day AS until FROM windows
),

-- The stretches hold each day of her window once.
cut AS (
    SELECT *, greatest(first_day, since) AS cut_from, least(first_day + days, until + 1) - cut_from AS cut_days
    FROM hour_stretches
    JOIN watched USING (ship_id)
),

months AS (
    SELECT
        ship_id,
        fleet_from,
        date_trunc('month', day)::DATE AS month,
        min(day) AS first_day,
        max(day) AS last_day,
        fsum(hours) AS hours
    FROM (SELECT *, cut_from + unnest(range(cut_days))::INTEGER AS day FROM cut)
    GROUP BY ALL
),

placed AS (
    SELECT *, 'window' AS grain, fleet_from AS period FROM months
    UNION ALL SELECT *, 'year', date_trunc('year', month)::DATE FROM months
    UNION ALL SELECT *, 'month', month FROM months
)

SELECT
    ship_id,
    grain,
    period,
    day_start(min(first_day)) AS opens_at,
    day_end(max(last_day)) AS closes_at,
    24 * (max(last_day) - min(first_day) + 1) AS total_hours,
    coalesce(round(fsum(hours), 9), 0) AS operating_hours
FROM placed
GROUP BY ship_id, grain, period
