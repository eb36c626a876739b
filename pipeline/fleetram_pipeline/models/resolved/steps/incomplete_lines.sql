-- One row for each line with no ship, date or source that names exactly one work order or PMS record, with what that
-- says. A number that is spelt the same outranks one that differs in hyphens or spaces.
-- The day is that on which work began.
WITH lacking AS (
    SELECT
        rowid AS line_key,
        coalesce(known_as('ship', line.ship_id), asset_named(line.equipment_id, NULL).ship_id) AS ship_id,
        source,
        job_id
    FROM records.consumption AS line
    WHERE line.ship_id IS NULL OR consumed_at IS NULL OR source IS NULL
),

known AS (
    SELECT
        own.ship_id,
        true AS is_order,
        CASE
            WHEN root.purpose = 'docking' OR root.in_docking THEN 'yard'
            WHEN root.purpose = 'preventive' THEN 'pms'
            WHEN coalesce(root.kind, 'crew') = 'crew' THEN 'non_pms'
            ELSE 'yard'
        END AS source,
        own.order_id AS job_id,
        coalesce(own.opened_at, own.closed_at, own.reported_at) AS began_at
    FROM resolved_work_orders AS own
    JOIN resolved_work_orders AS root ON root.ship_id = own.ship_id AND root.order_id = own.root_id
    UNION ALL
    SELECT ship_id, false, 'pms', pms_id, performed_at
    FROM resolved_pms_records
    ANTI JOIN (SELECT ship_id, order_id AS pms_id FROM resolved_work_orders WHERE purpose = 'preventive')
        USING (ship_id, pms_id)
),

fitting AS (
    SELECT line_key, known.* EXCLUDE (is_order)
    FROM lacking AS line
    JOIN known ON bare_number(known.job_id) = bare_number(line.job_id)
    WHERE coalesce(line.ship_id, known.ship_id) = known.ship_id
        AND coalesce(line.source = known.source OR line.source = 'yard' AND is_order, true)
    QUALIFY rank() OVER (PARTITION BY line_key ORDER BY known.job_id = line.job_id DESC) = 1
)

SELECT * FROM fitting QUALIFY count(*) OVER (PARTITION BY line_key) = 1
