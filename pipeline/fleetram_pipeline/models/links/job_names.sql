-- One row for each set of work orders or PMS records in a file that name the same things. A few thousand sets stand
-- for millions of rows, and the first row of each is its example.
SELECT
    'work_orders' AS table_name, ship_id, equipment_id, facility_id, file, sheet,
    min(row_number) AS row_number, count(*) AS rows
FROM resolved_work_orders
GROUP BY ALL
UNION ALL BY NAME
SELECT 'pms_records' AS table_name, ship_id, equipment_id, file, sheet, min(row_number) AS row_number, count(*) AS rows
FROM resolved_pms_records
GROUP BY ALL
