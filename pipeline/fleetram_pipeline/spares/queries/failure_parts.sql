-- One row for each part that a failure can need, with its price if it has one.
SELECT part_id, if(unit_price > 0, unit_price, NULL) AS unit_price
FROM (
    SELECT part_id FROM resolved_parts WHERE criticality IN ('equipment', 'ship')
    UNION
    SELECT part_id FROM uses WHERE failed
)
LEFT JOIN part_names USING (part_id)
