-- One row for each ship, equipment and year with an outage. Every job takes one unit down.
WITH edges AS (
    SELECT ship_id, equipment_id, year, starts_at AS moment, 1 AS step FROM job_outages
    UNION ALL
    SELECT ship_id, equipment_id, year, ends_at, -1 FROM job_outages
),

-- The running sum of the steps is the number of jobs that are open from one moment to the next.
swept AS (
    SELECT
        ship_id,
        equipment_id,
        year,
        micros_between(moment, lead(moment) OVER so_far) AS micros,
        sum(sum(step)) OVER so_far AS open_jobs
    FROM edges
    GROUP BY ship_id, equipment_id, year, moment
    WINDOW so_far AS (PARTITION BY ship_id, equipment_id, year ORDER BY moment)
)

SELECT
    ship_id,
    equipment_id,
    year,
    in_hours(sum(micros * least(open_jobs, units_installed))) AS down_hours,
    in_hours(sum(micros) FILTER (units_installed - open_jobs < units_required)) AS function_down_hours
FROM swept
JOIN ship_equipment USING (ship_id, equipment_id)
GROUP BY ALL
