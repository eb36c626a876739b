-- One row for each job that any record names for ship $1, or for her equipment $2, whether it became a job or not.
-- A record that is part of a job under another key has no row of its own.
WITH worked AS (
    SELECT source, job_id, equipment_id FROM lines WHERE ship_id = $1
    UNION
    SELECT source, job_id, equipment_id FROM jobs WHERE ship_id = $1
),

named AS (
    FROM (
        SELECT source, job_id, equipment_id FROM temp.reports WHERE ship_id = $1
        UNION
        SELECT source, job_id, equipment_id FROM resolved_overrides WHERE ship_id = $1
    )
    ANTI JOIN (FROM jobs WHERE ship_id = $1 AND outcome_basis <> 'parts') USING (job_id)
    UNION
    FROM worked
)

FROM (
    FROM named
    UNION
    SELECT 'yard', order_id, coalesce(equipment_id, 'unassigned')
    FROM resolved_work_orders
    WHERE ship_id = $1 AND order_id NOT IN (SELECT job_id FROM named WHERE job_id IS NOT NULL)
)
WHERE coalesce($2, equipment_id) = equipment_id
