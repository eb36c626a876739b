-- One row for each ship and each equipment that is listed for her class or named by a job of her class.
-- One that is listed as another's parent is only a heading, until a job names it.
-- A kind that is listed by its assets is carried only by the ships that have one, or a job on one.
WITH worked_on AS (
    SELECT DISTINCT ship_class, ship_id, equipment_id
    FROM judged_jobs
    JOIN windows USING (ship_id)
    WHERE NOT before_window OR up_at > day_start(first_day)
),

of_class AS (
    SELECT ship_class, equipment_id
    FROM resolved_equipment
    ANTI JOIN (
        SELECT ship_class, parent_id AS equipment_id
        FROM resolved_equipment AS child
        WHERE parent_id <> child.equipment_id
    ) USING (ship_class, equipment_id)
    UNION
    SELECT ship_class, equipment_id FROM worked_on
),

-- The most that she carried at once. A unit that is put in on the day that another comes out takes its place.
counted AS (
    SELECT ship_id, equipment_id, max(units) AS own_units
    FROM (
        SELECT one.ship_id, one.equipment_id, one.asset_id, count(*) AS units
        FROM carried_assets AS one
        JOIN carried_assets AS other USING (ship_id, equipment_id)
        WHERE other.asset_id = one.asset_id
            OR coalesce(other.installed_on, '-infinity') <= coalesce(one.installed_on, '-infinity')
            AND coalesce(other.removed_on > one.installed_on, true)
        GROUP BY ALL
    )
    GROUP BY ALL
),

carried AS (
    SELECT ship_id, equipment_id
    FROM windows
    JOIN of_class USING (ship_class)
    WHERE ship_id NOT IN (SELECT ship_id FROM counted)
        OR equipment_id NOT IN (SELECT equipment_id FROM placed_assets WHERE NOT is_ship)
    UNION SELECT ship_id, equipment_id FROM counted
    UNION SELECT ship_id, equipment_id FROM worked_on
),

mode_hours AS (
    SELECT ship_id, mode, fsum(hours) AS hours FROM operations_years GROUP BY ALL
),

duties AS (
    SELECT
        ship_id,
        equipment_id,
        least(1, coalesce(per(fsum(hours_per_day * hours), fsum(hours)), favg(hours_per_day)) / 24) AS duty_ratio
    FROM windows
    JOIN resolved_duty_cycles USING (ship_class)
    LEFT JOIN mode_hours USING (ship_id, mode)
    GROUP BY ALL
)

SELECT
    ship_class,
    ship_id,
    equipment_id,
    name,
    name_ko,
    coalesce(own_units, listed.units_installed, 1) AS units_installed,
    least(own_units, coalesce(listed.units_running, own_units, listed.units_installed, 1)) AS units_running,
    least(own_units, coalesce(listed.units_required, listed.units_running, own_units, listed.units_installed, 1))
        AS units_required,
    coalesce(duty_ratio, 1) AS duty_ratio
FROM windows
JOIN carried USING (ship_id)
LEFT JOIN resolved_equipment AS listed USING (ship_class, equipment_id)
LEFT JOIN counted USING (ship_id, equipment_id)
LEFT JOIN duties USING (ship_id, equipment_id)
