-- One row for each job that any record names for ship $1, or for her equipment $2, whether it became a job or not.
SELECT DISTINCT source, job_id, equipment_id
FROM (
    SELECT ship_id, source, job_id, equipment_id FROM lines
    UNION ALL
    SELECT ship_id, source, job_id, equipment_id FROM temp.reports
    UNION ALL
    SELECT ship_id, source, job_id, equipment_id FROM resolved_overrides
)
WHERE ship_id = $1 AND coalesce($2, equipment_id) = equipment_id
