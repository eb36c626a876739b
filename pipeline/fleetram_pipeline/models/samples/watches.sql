-- One row for each subject of statistics (a ship, a class, or a class's equipment) and each ship watched for it.
WITH ships AS (
    SELECT
        ship_ages.*,
        if(retired_on <= (SELECT max(last_day) FROM windows), 0, operating_hours / total_hours * 8766) AS yearly_hours,
        operating_hours
    FROM ship_ages
    JOIN ship_ram USING (ship_id, ship_class)
),

watched AS (
    SELECT 'ship' AS level, ship_id AS subject_ship_id, * FROM ships
    UNION ALL BY NAME
    SELECT 'class' AS level, * FROM ships
    UNION ALL BY NAME
    SELECT 'class_equipment' AS level, ships.*, equipment_id FROM ships JOIN ship_equipment USING (ship_id, ship_class)
)

SELECT dense_rank() OVER (ORDER BY level, ship_class, subject_ship_id, equipment_id) - 1 AS subject, * FROM watched
