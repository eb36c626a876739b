-- One row for each optional column that MTBF or Ao would draw on, and that is blank in ten rows or more: all there are.
WITH columns (name, column_name, rows, filled) AS (
    SELECT 'consumption', 'job_id', count(*), count(job_id)
    FROM resolved_consumption WHERE source = 'non_pms'
    UNION ALL
    SELECT 'consumption', 'equipment_id', count(*), count(nullif(equipment_id, 'unassigned'))
    FROM placed_lines WHERE source = 'non_pms'
    UNION ALL
    SELECT 'requisitions', 'job_id', count(*), count(job_id)
    FROM resolved_requisitions
    UNION ALL
    SELECT 'work_orders', 'facility_id', count(*), count(facility_id)
    FROM resolved_work_orders WHERE kind <> 'crew'
    UNION ALL
    SELECT 'work_orders', 'repair_hours', count(*), count(repair_hours)
    FROM resolved_work_orders
)

SELECT name, column_name, name || '.' || column_name AS assumed FROM columns WHERE rows >= 10 AND filled = 0
