-- One row for each requisition of a ship-critical part that was open at the window's end, for a job not yet counted.
WITH asked AS (
    SELECT ship_id, job_id, part_id, requested_at, received_at, day_end(last_day) AS closes_at
    FROM requisition_waits
    JOIN windows USING (ship_id)
    WHERE job_id IS NOT NULL AND requested_at < closes_at AND coalesce(received_at, 'infinity') >= closes_at
),

-- Planned work stops no ship, an order that is closed awaits nothing, and a corrective order is counted already.
unplanned AS (
    SELECT asked.*, its_order.equipment_id
    FROM asked
    LEFT JOIN resolved_work_orders AS its_order ON its_order.ship_id = asked.ship_id AND order_id = job_id
    ANTI JOIN resolved_pms_records AS pms ON pms.ship_id = asked.ship_id AND pms_id = job_id
    WHERE order_id IS NULL
        OR coalesce(its_order.kind, 'crew') IN ('emergency', 'crew') AND coalesce(purpose, 'other') = 'other'
            AND coalesce(its_order.status, 'open') = 'open' AND coalesce(closed_at, 'infinity') >= closes_at
),

its_lines AS (
    SELECT ship_id, job_id, part_id, equipment_id, consumed_at, status, fate_in_window
    FROM fated_lines
    SEMI JOIN unplanned USING (ship_id, job_id)
),

-- Once the part has come and the job is booked, `later_waits` has its wait. A cancelled line awaits nothing.
awaited AS (
    SELECT
        wait.* EXCLUDE (equipment_id),
        coalesce(min(line.equipment_id), min(wait.equipment_id)) AS equipment_id
    FROM unplanned AS wait
    LEFT JOIN its_lines AS line USING (ship_id, job_id)
    GROUP BY ALL
    HAVING bool_or(is_counted(fate_in_window) AND (consumed_at < closes_at OR received_at IS NOT NULL)) IS NOT true
        AND bool_and(status = 'cancelled') FILTER (line.part_id = wait.part_id) IS NOT true
)

-- The rating for the job's equipment decides, else that for any. With no equipment known, the gravest of the rest does.
SELECT ship_id, job_id, part_id, requested_at AS starts_at
FROM awaited
JOIN resolved_parts AS rating USING (part_id)
WHERE coalesce(rating.equipment_id = nullif(awaited.equipment_id, 'unassigned'), true)
GROUP BY ALL
HAVING first(
    criticality = 'ship'
    ORDER BY (rating.equipment_id = awaited.equipment_id) IS true DESC, rating.equipment_id IS NULL DESC,
        criticality = 'ship' DESC
)
