-- One row for each unrated part, with its name, its price, and the equipment that it was used on, named in the
-- language asked for.
WITH uses AS (
    SELECT DISTINCT part_id, ship_id, equipment_id FROM lines WHERE criticality IS NULL AND fate = 'maintenance'
),

labels AS (SELECT ship_id, equipment_id, if(? = 'ko', coalesce(name_ko, name), name) AS label FROM equipment_ram)

SELECT
    unrated_parts.* REPLACE (round(hours_at_stake, 1) AS hours_at_stake),
    unrated_parts.lines AS times_used,
    names.name,
    names.name_ko,
    names.unit_price,
    string_agg(DISTINCT coalesce(label, equipment_id), ', ' ORDER BY coalesce(label, equipment_id)) AS used_on
FROM unrated_parts
JOIN uses USING (part_id)
LEFT JOIN labels USING (ship_id, equipment_id)
LEFT JOIN part_names AS names USING (part_id)
GROUP BY ALL
ORDER BY rank
