-- One row for each requisition, with its echelon and its lead time (null while it is open).
SELECT
    requisitions.* REPLACE (coalesce(requisitions.ship_id, ships.ship_id) AS ship_id),
    if(ships.ship_id IS NULL, 'yard', 'ship') AS echelon,
    micros_between(requested_at, received_at) AS lead_micros
FROM resolved_requisitions AS requisitions
LEFT JOIN resolved_ships AS ships ON ships.ship_id = requisitions.requester_id
