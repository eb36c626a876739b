-- One row for each ship: how much work she takes, and how often her crew had the parts for it.
WITH work AS (
    SELECT
        ship_id,
        count(*) FILTER (outcome <> 'preventive') AS corrective_jobs,
        count(*) FILTER (outcome = 'preventive') AS preventive_jobs,
        fsum(repair_hours) AS repair_hours
    FROM jobs
    GROUP BY ALL
),

-- A part that was requisitioned for the job was not aboard, whatever her stock list says.
crews_jobs AS (
    SELECT ship_id, bool_and(delay_basis = 'stocked') AS aboard
    FROM lines
    SEMI JOIN jobs USING (ship_id, source, job_id, equipment_id)
    WHERE source <> 'yard' AND is_counted(fate)
    GROUP BY ship_id, source, job_id, equipment_id
),

stocked AS (
    SELECT ship_id, count(*) AS crew_jobs, avg(aboard::INTEGER) AS share FROM crews_jobs GROUP BY ALL
),

labour AS (
    SELECT ship_id, fsum(labour_hours) AS labour_hours FROM cost_sums GROUP BY ALL
)

SELECT
    ship_id,
    ship_class,
    operating_hours,
    coalesce(crew_jobs, 0) AS crew_jobs,
    if(ship_id IN (SELECT holder_id FROM resolved_stock_lists), share, NULL) AS parts_aboard_share,
    per(labour_hours, operating_hours) AS labour_per_operating_hour,
    per(work.repair_hours, operating_hours) AS repair_per_operating_hour,
    coalesce(work.corrective_jobs, 0) AS corrective_jobs,
    coalesce(work.preventive_jobs, 0) AS preventive_jobs,
    mean_time_between(operating_hours, work.corrective_jobs) AS mtbm_corrective_hours,
    mean_time_between(operating_hours, work.preventive_jobs) AS mtbm_preventive_hours
FROM ship_ram
LEFT JOIN work USING (ship_id)
LEFT JOIN stocked USING (ship_id)
LEFT JOIN labour USING (ship_id)
