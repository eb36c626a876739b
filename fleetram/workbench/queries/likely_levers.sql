-- One row for each of the parts and the equipment that a what-if is likeliest to be about, the greatest first.
WITH levers AS (
    SELECT 'stock' AS lever, part_id AS id, name, name_ko, potential_gain_hours AS hours FROM stocking_gains
    UNION ALL
    SELECT 'cure', equipment_id, name, name_ko, down_hours
    FROM (SELECT ship_id, equipment_id, down_hours FROM downtime_drivers)
    JOIN (SELECT ship_id, equipment_id, name, name_ko FROM equipment_ram) USING (ship_id, equipment_id)
)

SELECT lever, id, min(name) AS name, min(name_ko) AS name_ko, sum(hours) AS hours
FROM levers
GROUP BY lever, id
QUALIFY row_number() OVER (PARTITION BY lever ORDER BY sum(hours) DESC, id) <= 100
ORDER BY lever, hours DESC, id
