-- One row for each override, under the key of the job that it corrects. Of several for one job, the latest `stands`.
SELECT
    override.* REPLACE (
        coalesce(job.source, override.source) AS source,
        coalesce(job.job_id, override.job_id) AS job_id,
        coalesce(job.equipment_id, override.equipment_id) AS equipment_id
    ),
    row_number() OVER (
        PARTITION BY
            override.ship_id,
            coalesce(job.source, override.source),
            coalesce(job.job_id, override.job_id),
            coalesce(job.equipment_id, override.equipment_id)
        ORDER BY delivery DESC, sheet DESC, row_number DESC
    ) = 1 AS stands
FROM resolved_overrides AS override
LEFT JOIN job_keys AS job
    ON job.ship_id = override.ship_id AND other_source = override.source AND other_id = override.job_id
    AND other_equipment_id = override.equipment_id
