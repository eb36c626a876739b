-- One row for each ship and each equipment that is listed for her class or named by a job of her class.
-- One that is listed as another's parent is only a heading, until a job names it.
WITH carried AS (
    SELECT ship_class, equipment_id
    FROM resolved_equipment
    ANTI JOIN (
        SELECT ship_class, parent_id AS equipment_id
        FROM resolved_equipment AS child
        WHERE parent_id <> child.equipment_id
    ) USING (ship_class, equipment_id)
    UNION
    SELECT ship_class, equipment_id
    FROM judged_jobs
    JOIN windows USING (ship_id)
    WHERE NOT before_window OR up_at > day_start(first_day)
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
    coalesce(listed.units_installed, 1) AS units_installed,
    coalesce(listed.units_running, listed.units_installed, 1) AS units_running,
    coalesce(listed.units_required, listed.units_running, listed.units_installed, 1) AS units_required,
    coalesce(duty_ratio, 1) AS duty_ratio
FROM windows
JOIN carried USING (ship_class)
LEFT JOIN resolved_equipment AS listed USING (ship_class, equipment_id)
LEFT JOIN duties USING (ship_id, equipment_id)
