-- One row for each ship, equipment and year with an outage. Every job takes one unit down.
WITH spans AS (
    SELECT *, 1 AS open_jobs FROM job_outages
)

SELECT
    ship_id,
    equipment_id,
    year,
    in_hours(sum(micros * least(open_jobs, units_installed))) AS down_hours,
    in_hours(sum(micros) FILTER (units_installed - open_jobs < units_required)) AS function_down_hours
FROM swept(spans, struct_pack(ship_id, equipment_id, year), ['open_jobs'])
JOIN ship_equipment USING (ship_id, equipment_id)
GROUP BY ALL
