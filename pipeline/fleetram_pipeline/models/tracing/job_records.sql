-- One row for each number on consumption lines that an order, a report or a PMS record has. Most records used no part.
WITH named AS NOT MATERIALIZED (
    SELECT ship_id, source, job_number(job_id, consumed_at) AS job_id FROM resolved_consumption
),

-- A PMS number is a series of its own, unless the order says what it is for.
orders AS (
    SELECT
        named.*,
        own.root_id,
        root.equipment_id AS order_equipment_id,
        root.asset_id AS order_asset_id,
        coalesce(root.kind, if(root.in_docking OR root.purpose = 'docking', 'other', 'crew')) AS order_kind,
        root.facility_id,
        root.purpose,
        root.repair_hours AS order_hours,
        own.status IS NOT DISTINCT FROM 'cancelled' AS cancelled,
        coalesce(own.reported_at, own.opened_at) AS began_at,
        own.closed_at
    FROM (
        SELECT DISTINCT * FROM named SEMI JOIN (SELECT order_id AS job_id FROM resolved_work_orders) USING (job_id)
    ) AS named
    JOIN resolved_work_orders AS own ON own.ship_id = named.ship_id AND own.order_id = named.job_id
    JOIN resolved_work_orders AS root ON root.ship_id = own.ship_id AND root.order_id = own.root_id
    WHERE source <> 'pms' OR root.purpose IS NOT NULL
),

numbers AS (
    SELECT * REPLACE (coalesce(root_id, job_id) AS root_id)
    FROM orders
    FULL JOIN (SELECT DISTINCT * FROM named SEMI JOIN reported_jobs USING (ship_id, job_id)) USING (ship_id, source, job_id)
),

-- One job has one source: a yard's, if it has a line of theirs.
stated AS (
    SELECT
        numbers.* EXCLUDE (began_at, closed_at, order_asset_id)
            REPLACE (coalesce(statement.equipment_id, order_equipment_id) AS order_equipment_id),
        stated_by,
        coalesce(statement.asset_id, order_asset_id) AS asset_id,
        if(is_corrective OR is_reported, max(source) OVER (PARTITION BY numbers.ship_id, root_id), source) AS job_source,
        least(first_at, began_at) AS first_at,
        greatest(last_at, closed_at) AS last_at
    FROM numbers
    LEFT JOIN statements AS statement ON statement.ship_id = numbers.ship_id AND statement.job_id = root_id
    QUALIFY row_number() OVER (PARTITION BY numbers.ship_id, source, numbers.job_id ORDER BY stated_by) = 1
),

pms AS (
    SELECT
        ship_id,
        'pms' AS source,
        pms_id AS job_id,
        equipment_id AS pms_equipment_id,
        asset_id AS pms_asset_id,
        repair_hours AS pms_hours,
        description AS pms_description
    FROM resolved_pms_records AS record
    SEMI JOIN (FROM named WHERE source = 'pms') AS line ON line.ship_id = record.ship_id AND line.job_id = pms_id
)

FROM stated FULL JOIN pms USING (ship_id, source, job_id)
