-- One row for each equipment or heading of a class: itself with all that lies below it.
WITH named AS (
    SELECT ship_class, equipment_id FROM ship_equipment
    UNION SELECT ship_class, equipment_id FROM cost_sums
),

below AS (
    SELECT ship_class, equipment_id AS system_id, equipment_id FROM named
    UNION ALL
    SELECT ship_class, ancestor_id, equipment_id FROM named JOIN equipment_ancestors USING (ship_class, equipment_id)
),

downtime AS (
    SELECT ship_class, equipment_id, fsum(down_hours + emergency_yard_hours) AS ship_down_hours
    FROM downtime_drivers
    JOIN windows USING (ship_id)
    GROUP BY ALL
),

stops AS (
    SELECT ship_class, equipment_id, count(*) AS ship_failures
    FROM jobs
    JOIN windows USING (ship_id)
    WHERE outcome = 'ship_failure'
    GROUP BY ALL
),

members AS (
    SELECT
        ship_class,
        system_id AS equipment_id,
        1 AS members,
        jobs,
        failures,
        ship_failures,
        timed_repairs,
        failure_repair_hours,
        ship_down_hours
    FROM below
    LEFT JOIN (FROM equipment_figures WHERE ship_id IS NULL) USING (ship_class, equipment_id)
    LEFT JOIN downtime USING (ship_class, equipment_id)
    LEFT JOIN stops USING (ship_class, equipment_id)
),

classes AS (
    SELECT ship_class, operating_hours FROM class_ram
),

spent AS (
    SELECT ship_class, system_id AS equipment_id, costs(entry, cost, entries, priced, operating_hours) AS figures
    FROM below
    JOIN classes USING (ship_class)
    LEFT JOIN cost_sums USING (ship_class, equipment_id)
    GROUP BY ship_class, system_id, operating_hours
)

SELECT
    sums.*,
    name,
    name_ko,
    nullif(parent_id, equipment_id) AS parent_id,
    operating_hours,
    mean_time_between(operating_hours, failures) AS mtbf_hours,
    per(failure_repair_hours, timed_repairs) AS mttr_hours,
    unnest(figures)
FROM added_up(members, per := ['ship_class', 'equipment_id']) AS sums
JOIN classes USING (ship_class)
JOIN spent USING (ship_class, equipment_id)
LEFT JOIN resolved_equipment USING (ship_class, equipment_id)
