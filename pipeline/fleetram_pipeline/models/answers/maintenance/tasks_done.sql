-- One row for each dated PMS record, with parts or without. One with no task number goes by its description.
-- A view.
SELECT
    ship_id,
    coalesce(equipment_id, 'unassigned') AS equipment_id,
    coalesce(task_id, description, 'unassigned') AS task_id,
    description,
    performed_at::DATE AS day,
    repair_hours
FROM resolved_pms_records
WHERE performed_at IS NOT NULL
