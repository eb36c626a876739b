-- One row for each equipment of a class and each that it lies below, at any depth. Being its own parent means none.
WITH RECURSIVE links AS (
    SELECT ship_class, equipment_id, parent_id FROM resolved_equipment WHERE parent_id <> equipment_id
),

-- UNION drops a row that is there already, so a loop comes to an end too.
climbed AS (
    SELECT ship_class, equipment_id, parent_id AS ancestor_id FROM links
    UNION
    SELECT climbed.ship_class, climbed.equipment_id, links.parent_id
    FROM climbed
    JOIN links ON links.ship_class = climbed.ship_class AND links.equipment_id = climbed.ancestor_id
)

FROM climbed
