-- One row for each chosen job, with what helps a crew to recall it. Nothing here may tell a rating or an outcome:
-- consumables are listed with the other parts, in order of stock number, and the check codes shuffle the rows.
WITH quantities AS (
    SELECT check_code, part_id, sum(quantity) AS quantity
    FROM lines
    JOIN chosen_jobs USING (ship_id, source, job_id, equipment_id)
    WHERE fate IN ('consumable', 'maintenance', 'failure')
    GROUP BY ALL
),

used AS (
    SELECT
        check_code,
        string_agg(
            concat_ws(' ', if(lang = 'ko', coalesce(name_ko, name), coalesce(name, name_ko)), '[' || part_id || ']')
            || printf(' ×%g', quantity),
            '; ' ORDER BY part_id
        ) AS parts_used
    FROM quantities
    LEFT JOIN part_names USING (part_id)
    CROSS JOIN form_language
    GROUP BY check_code
),

texts AS (
    SELECT ship_id, 'yard' AS source, order_id AS job_id, description FROM resolved_work_orders
    UNION ALL
    SELECT ship_id, 'pms' AS source, pms_id AS job_id, description FROM resolved_pms_records
)

SELECT
    ship_id,
    strftime(day, '%Y-%m-%d') AS day,
    coalesce(if(lang = 'ko', name_ko, name), name, name_ko, equipment_id) AS equipment_name,
    parts_used,
    coalesce(job.description, texts.description) AS description,
    source,
    job_id,
    equipment_id,
    draw,
    sample_jobs,
    check_code
FROM chosen_jobs
LEFT JOIN used USING (check_code)
LEFT JOIN (SELECT ship_id, source, job_id, equipment_id, description FROM judged_jobs) AS job
    USING (ship_id, source, job_id, equipment_id)
LEFT JOIN texts USING (ship_id, source, job_id)
LEFT JOIN (SELECT ship_id, equipment_id, name, name_ko FROM equipment_ram) USING (ship_id, equipment_id)
CROSS JOIN form_language
ORDER BY check_code
