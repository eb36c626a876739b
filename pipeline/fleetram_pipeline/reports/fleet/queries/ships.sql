-- One row for each ship, with all that the report says of her.
WITH sources AS (
    SELECT
        ship_id,
        count(*) FILTER (source IN ('pms', 'non_pms')) AS crew_failures,
        count(*) FILTER (source = 'yard') AS yard_failures,
        count(*) FILTER (source = 'reported') AS reported_failures,
        count(*) FILTER (repair_basis IN ('imputed', 'none')) AS untimed_failures
    FROM failures
    WHERE outcome = 'ship_failure'
    GROUP BY ship_id
)

SELECT
    ship_ram.*,
    first_day,
    last_day,
    ao_lower,
    ao_upper,
    ao_intervals.reason AS ao_reason,
    trend_adjusted,
    beta,
    COLUMNS('_if_'),
    coalesce(crew_failures, 0) AS crew_failures,
    coalesce(yard_failures, 0) AS yard_failures,
    coalesce(reported_failures, 0) AS reported_failures,
    untimed_failures,
    f1_failures / nullif(equipment_failures, 0) AS f1_share,
    f2_failures / nullif(equipment_failures, 0) AS f2_share,
    f3_failures / nullif(equipment_failures, 0) AS f3_share
FROM ship_ram
JOIN windows USING (ship_id)
LEFT JOIN ao_intervals USING (ship_id)
JOIN ship_trends USING (ship_id)
JOIN survey_sensitivity USING (ship_id)
LEFT JOIN sources USING (ship_id)
ORDER BY ship_ram.ship_class, ship_id
