-- One row for each part that the class has used or lists against a failure, with what the records say of it.
WITH shared AS (
    SELECT *, repair_hours / count(*) FILTER (failed) OVER job AS own_repair_hours
    FROM uses
    SEMI JOIN crews USING (ship_id)
    WINDOW job AS (PARTITION BY ship_id, source, job_id, equipment_id)
),

equipment_jobs AS (SELECT equipment_id, count(*) AS jobs FROM jobs SEMI JOIN crews USING (ship_id) GROUP BY ALL),

handled AS (
    SELECT part_id, sum(jobs)::BIGINT AS tasks, string_agg(equipment_id, ' ' ORDER BY equipment_id) AS equipment_ids
    FROM (SELECT DISTINCT part_id, equipment_id FROM shared)
    JOIN equipment_jobs USING (equipment_id)
    GROUP BY ALL
),

counted AS (
    SELECT
        part_id,
        count(*) FILTER (failed AND NOT human) AS failures,
        count(*) FILTER (failed AND NOT human AND by_yard) AS yard_failures,
        count(*) FILTER (stopped AND NOT human) AS stops,
        avg(own_repair_hours) FILTER (stopped AND NOT human) AS stop_hours,
        count(*) FILTER (failed AND human) AS errors,
        greatest(1, round(avg(quantity) FILTER (failed)))::BIGINT AS replace_quantity,
        coalesce(avg(own_repair_hours) FILTER (failed), 0) AS replace_hours,
        coalesce(sum(quantity) FILTER (source = 'pms' AND NOT failed AND NOT consumable), 0) AS planned_units,
        min(impact) FILTER (failed AND human) AS error_impact,
        favg(seen_wait_hours) AS seen_wait_hours
    FROM shared
    GROUP BY ALL
),

listed AS (
    SELECT DISTINCT
        part_id,
        0 AS failures,
        0 AS yard_failures,
        0 AS stops,
        0 AS errors,
        1 AS replace_quantity,
        0 AS replace_hours,
        0 AS planned_units
    FROM shelves
    SEMI JOIN crews ON ship_id = holder_id
    ANTI JOIN counted USING (part_id)
    WHERE rated
),

usual AS (SELECT echelon, sum(mean_hours * requisitions) / sum(requisitions) AS hours FROM lead_times GROUP BY ALL)

SELECT
    known.*,
    part_id IN (SELECT part_id FROM shelves SEMI JOIN crews ON ship_id = holder_id WHERE rated) AS listed,
    part_id IN (SELECT part_id FROM resolved_parts WHERE criticality = 'ship') AS ship_critical,
    tasks,
    equipment_ids,
    name,
    name_ko,
    if(unit_price > 0, unit_price, NULL) AS unit_price,
    coalesce(yard.mean_hours, (SELECT hours FROM usual WHERE echelon = 'yard')) AS purchase_hours,
    ship.mean_hours IS NULL AND seen_wait_hours IS NOT NULL AS waits_as_seen,
    coalesce(ship.mean_hours, seen_wait_hours, (SELECT hours FROM usual WHERE echelon = 'ship')) AS resupply_hours
FROM (FROM counted UNION ALL BY NAME FROM listed) AS known
LEFT JOIN handled USING (part_id)
LEFT JOIN part_names USING (part_id)
LEFT JOIN (FROM lead_times WHERE echelon = 'yard') AS yard USING (part_id)
LEFT JOIN (FROM lead_times WHERE echelon = 'ship') AS ship USING (part_id)
ORDER BY part_id
