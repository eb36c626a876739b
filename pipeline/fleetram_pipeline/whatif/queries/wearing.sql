-- One row for each class's equipment that is wearing out: the share of next year's failures that overhauls would spare.
WITH use AS (
    SELECT ship_class, sum(operating_hours / total_hours) * 8766 AS yearly_operating_hours
    FROM ship_ram
    JOIN ship_ages USING (ship_id, ship_class)
    WHERE coalesce(retired_on, 'infinity') > (SELECT max(last_day) FROM windows)
    GROUP BY ship_class
)

SELECT
    ship_class,
    equipment_id,
    equipment.name,
    equipment.name_ko,
    overhaul_hours,
    yearly_operating_hours / overhaul_hours AS yearly_overhauls,
    -- Renewed at that age, an equipment fails lambda * age ^ beta times between two overhauls.
    1 - yearly_overhauls * lambda_ * overhaul_hours ^ beta / next_year_failures AS spared_share
FROM class_equipment_trends
JOIN class_equipment_ram AS equipment USING (ship_class, equipment_id)
JOIN use USING (ship_class)
WHERE trend_adjusted = 'worsening' AND spared_share > 0
ORDER BY ship_class, equipment_id
