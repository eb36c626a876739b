-- One row for each equipment of a class with crew failures: two patterns that could pass for the effect of a task.
-- `beta` is the shape of their growth with age, and `dispersion` how many times more than by chance they come in bursts.
WITH ships AS (
    SELECT ship_class, ship_id, equipment_id, count(*) AS failures, fsum(ln(age_hours)) AS log_ages
    FROM crew_failures
    GROUP BY ALL
),

-- The power law's likelihood, with a rate for each ship, for each shape from 0.2 to 6.
tried AS (
    SELECT
        ships.ship_class,
        equipment_id,
        beta,
        fsum(beta * log_ages + failures * ln(beta / (end_age_hours ** beta - start_age_hours ** beta))) AS likelihood
    FROM ships
    JOIN ship_ages USING (ship_id)
    CROSS JOIN (SELECT tenths / 10 AS beta FROM range(2, 61) AS shapes (tenths))
    WHERE end_age_hours - start_age_hours > 0.001
    GROUP BY ALL
),

growth AS (
    SELECT ship_class, equipment_id, arg_max(beta, (round(likelihood, 6), beta)) AS beta FROM tried GROUP BY ALL
),

months AS (
    SELECT
        ship_id,
        year(day) AS year,
        month(day) AS month,
        per(fsum(hours), sum(fsum(hours)) OVER (PARTITION BY ship_id, year(day))) AS share
    FROM ship_clock
    GROUP BY ship_id, year(day), month(day)
),

by_month AS (
    SELECT ship_class, ship_id, equipment_id, year(day) AS year, month(day) AS month, count(*) AS failures
    FROM crew_failures
    GROUP BY ALL
),

years AS (
    SELECT ship_class, ship_id, equipment_id, year, sum(failures) AS in_year FROM by_month GROUP BY ALL
),

-- Were they independent, a year's failures would fall into its months as its operating hours do.
bursts AS (
    SELECT
        ship_class,
        equipment_id,
        per(fsum((coalesce(failures, 0) - in_year * share) ** 2), fsum(in_year * share * (1 - share))) AS dispersion
    FROM years
    JOIN months USING (ship_id, year)
    LEFT JOIN by_month USING (ship_class, ship_id, equipment_id, year, month)
    GROUP BY ALL
)

SELECT ship_class, equipment_id, coalesce(beta, 1) AS beta, round(greatest(1, dispersion), 9) AS dispersion
FROM bursts
LEFT JOIN growth USING (ship_class, equipment_id)
