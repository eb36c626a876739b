-- The five actions that would have saved, or would save, most hours of ships' downtime in a year.
WITH stocking AS (
    SELECT
        'stock' AS action,
        part_id,
        name,
        name_ko,
        list(ship_id ORDER BY potential_gain_hours DESC) AS ships,
        sum(potential_ao_gain) * 8766 AS yearly_hours
    FROM stocking_gains
    WHERE NOT now_stocked AND potential_gain_hours > 0
    GROUP BY ALL
),

stoppages AS (
    SELECT ship_class, equipment_id, sum(driver.down_hours) AS down_hours
    FROM downtime_drivers AS driver
    JOIN windows USING (ship_id)
    GROUP BY ALL
),

use AS (
    SELECT ship_class, sum(operating_hours / total_hours) * 8766 AS yearly_operating_hours FROM ship_ram GROUP BY ALL
),

-- The failures that regular overhauls would spare next year, at the ships' downtime that each has cost so far.
overhauls AS (
    SELECT
        'overhaul' AS action,
        ship_class,
        equipment_id,
        overhaul_hours,
        (next_year_failures - lambda_ * overhaul_hours ^ (beta - 1) * yearly_operating_hours)
            * down_hours / failures AS yearly_hours
    FROM class_equipment_trends
    JOIN stoppages USING (ship_class, equipment_id)
    JOIN use USING (ship_class)
    WHERE trend_adjusted = 'worsening' AND overhaul_hours IS NOT NULL
)

SELECT * FROM (FROM stocking UNION ALL BY NAME FROM overhauls)
WHERE yearly_hours > 0
ORDER BY yearly_hours DESC, part_id, ship_class, equipment_id
LIMIT 5
