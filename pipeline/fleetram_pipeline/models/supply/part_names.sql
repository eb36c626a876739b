-- One row for each part that is surveyed, or has a name or a price in any record.
-- The survey comes first, and in it the row for any equipment. What it lacks is the latest seen elsewhere.
WITH surveyed AS (
    SELECT
        part_id,
        arg_min(name, coalesce(equipment_id, '')) AS name,
        arg_min(name_ko, coalesce(equipment_id, '')) AS name_ko,
        arg_min(unit_price, coalesce(equipment_id, '')) AS unit_price
    FROM resolved_parts
    GROUP BY part_id
),

sightings AS (
    SELECT part_id, name, unit_price, consumed_at AS seen_at, delivery, row_number FROM resolved_consumption
    UNION ALL SELECT part_id, name, unit_price, requested_at, delivery, row_number FROM logged_requisitions
    UNION ALL SELECT part_id, name, unit_price, occurred_at, delivery, row_number FROM resolved_supply_ledger
    UNION ALL SELECT part_id, name, unit_price, from_on, delivery, row_number FROM resolved_stock_lists
),

-- A price of 0 marks a free issue, and says nothing of the part.
seen AS (
    SELECT
        part_id,
        arg_max(name, (coalesce(seen_at, '-infinity'), delivery, row_number)) AS name,
        arg_max(nullif(unit_price, 0), (coalesce(seen_at, '-infinity'), delivery, row_number)) AS unit_price
    FROM sightings
    WHERE name IS NOT NULL OR unit_price > 0
    GROUP BY part_id
)

SELECT
    part_id,
    coalesce(surveyed.name, seen.name) AS name,
    name_ko,
    coalesce(surveyed.unit_price, seen.unit_price) AS unit_price
FROM surveyed
FULL JOIN seen USING (part_id)
