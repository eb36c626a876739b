-- One row for each equipment of the ship, with its failures per operating hour of hers, all units together:
-- over her window, and at her present age.
WITH class_hours AS (
    -- Those of the sisters that carry it.
    SELECT ship_class, equipment_id, fsum(operating_hours) AS operating_hours
    FROM (SELECT ship_id, equipment_id FROM equipment_ram)
    JOIN ship_ram USING (ship_id)
    GROUP BY ALL
),

-- With a trend, her rate now stands to her rate over the window as the class's power law says.
trended AS (
    SELECT
        equipment_id,
        beta * (1 - start_age_hours / end_age_hours) / (1 - (start_age_hours / end_age_hours) ** beta) AS factor
    FROM class_equipment_trends
    JOIN ship_ages USING (ship_class)
    WHERE ship_id = getvariable('ship_id') AND mtbf_basis = 'power_law' AND age_known AND end_age_hours > start_age_hours
)

SELECT
    equipment_id,
    CASE
        WHEN class.failures = 0 THEN 'no_failure'
        WHEN shrunken_rate IS NULL THEN 'class'
        ELSE 'own'
    END AS rate_basis,
    if(rate_basis = 'own', factor, NULL) AS trend_factor,
    CASE
        WHEN class.failures = 0 THEN ln(2) / class_hours.operating_hours
        ELSE coalesce(shrunken_rate / 1000, class.failures / class_hours.operating_hours)
    END AS window_rate,
    window_rate * coalesce(trend_factor, 1) AS rate
FROM equipment_ram AS own
JOIN class_equipment_ram AS class USING (ship_class, equipment_id)
JOIN class_hours USING (ship_class, equipment_id)
LEFT JOIN equipment_rates USING (ship_id, equipment_id)
LEFT JOIN trended USING (equipment_id)
WHERE ship_id = getvariable('ship_id') AND class_hours.operating_hours > 0
