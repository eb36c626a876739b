-- One row for each consumption line, with the rating of its part and its fate: the first that fits.
-- `fate_in_window` is what its fate would be whatever its date.
-- The rating for the line's own equipment counts whole, blanks and all.
WITH rated AS (
    SELECT
        line.*,
        coalesce(own.criticality, general.criticality) AS criticality,
        if(own.part_id IS NULL, general.impact, own.impact) AS impact,
        if(own.part_id IS NULL, general.repair_hours, own.repair_hours) AS survey_hours
    FROM placed_lines AS line
    LEFT JOIN resolved_parts AS own ON own.part_id = line.part_id AND own.equipment_id = line.equipment_id
    LEFT JOIN (FROM resolved_parts WHERE equipment_id IS NULL) AS general ON general.part_id = line.part_id
)

SELECT
    line.*,
    CASE
        WHEN movement = 'other' THEN 'not_issued'
        WHEN status <> 'complete' THEN 'not_completed'
        WHEN source = 'yard' AND order_kind IS NULL AND stated_by IS NULL THEN 'no_order'
        WHEN quantity <= 0 OR all_returned THEN 'returned'
        WHEN cancelled THEN 'cancelled_order'
        WHEN preventive THEN 'maintenance'
        WHEN criticality = 'consumable' THEN 'consumable'
        WHEN criticality IN ('equipment', 'ship') THEN 'failure'
        ELSE 'maintenance'
    END AS fate_in_window,
    CASE
        WHEN movement = 'other' THEN 'not_issued'
        WHEN line.ship_id IS NULL OR consumed_at IS NULL THEN 'no_order'
        WHEN ship.ship_id IS NULL THEN 'unknown_ship'
        WHEN first_day IS NULL OR consumed_at::DATE NOT BETWEEN first_day AND last_day THEN 'outside_window'
        ELSE fate_in_window
    END AS fate,
    consumed_at::DATE > last_day AS after_window
FROM rated AS line
LEFT JOIN returned_parts USING (ship_id, source, job_id, equipment_id, part_id)
LEFT JOIN (FROM resolved_ships LEFT JOIN windows USING (ship_id)) AS ship ON ship.ship_id = line.ship_id
