-- One row for each line with no ship or no date that names exactly one work order or PMS record, with what that says.
-- A number that is spelt the same outranks one that differs in hyphens or spaces. The day is that on which work began.
WITH lacking AS (
    SELECT rowid AS line_key, known_as('ship', line.ship_id) AS ship_id, source, job_id
    FROM records.consumption AS line
    WHERE line.ship_id IS NULL OR consumed_at IS NULL
),

known AS (
    SELECT ship_id, 'yard' AS source, order_id AS job_id, coalesce(opened_at, closed_at) AS began_at
    FROM resolved_work_orders
    UNION ALL
    SELECT ship_id, 'pms', pms_id, performed_at FROM resolved_pms_records
),

fitting AS (
    SELECT line_key, known.*
    FROM lacking AS line
    JOIN known ON known.source = line.source AND bare_number(known.job_id) = bare_number(line.job_id)
    WHERE coalesce(line.ship_id, known.ship_id) = known.ship_id
    QUALIFY rank() OVER (PARTITION BY line_key ORDER BY known.job_id = line.job_id DESC) = 1
)

SELECT * FROM fitting QUALIFY count(*) OVER (PARTITION BY line_key) = 1
