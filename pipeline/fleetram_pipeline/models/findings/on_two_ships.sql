-- One row for each pair of files that have the same numbered record under different ships: one may correct the other.
WITH numbered AS NOT MATERIALIZED (
    SELECT file, ship_id, line_id AS number, hash(source, line_id, consumed_at, job_id, part_id) AS record
    FROM records.consumption WHERE line_id IS NOT NULL
    UNION ALL
    SELECT file, ship_id, order_id, hash(order_id, opened_at, closed_at, equipment_id, description)
    FROM records.work_orders WHERE equipment_id IS NOT NULL
    UNION ALL
    SELECT file, ship_id, report_id, hash(report_id, failed_at, equipment_id)
    FROM records.reported_failures WHERE report_id IS NOT NULL
),

twins AS (
    SELECT min(file) AS file, max(file) AS other_file, min(number) AS number, min(ship_id) AS one, max(ship_id) AS other
    FROM numbered
    WHERE record IN (SELECT record FROM numbered GROUP BY record HAVING count(*) > 1)
    GROUP BY record
    HAVING min(file) <> max(file) AND upper(min(ship_id)) <> upper(max(ship_id))
)

SELECT file, other_file, count(*) AS rows, arg_min(COLUMNS(['number', 'one', 'other']), (number, one, other))
FROM twins
GROUP BY ALL
