-- One row for each class and each part that its crews needed for a failure before the split, or listed for one.
-- Nothing later is seen.
WITH waits AS (
    SELECT part_id, in_hours(lead_micros) AS hours
    FROM requisition_waits
    WHERE echelon = 'ship' AND received_at < day_start(getvariable('split'))
),

seen AS (
    SELECT part_id, favg(seen_wait_hours) AS hours
    FROM uses
    WHERE plus_hours(occurred_at, seen_wait_hours) < day_start(getvariable('split'))
    GROUP BY ALL
),

needed AS (
    SELECT
        ship_class,
        part_id,
        count(*) AS failures,
        count(*) FILTER (stopped) AS stops,
        greatest(1, round(avg(quantity)))::BIGINT AS replace_quantity
    FROM uses
    JOIN ships_before USING (ship_id)
    WHERE failed AND NOT by_yard AND occurred_at < opens_at
    GROUP BY ALL
),

listed AS (
    SELECT DISTINCT ship_class, part_id, 0 AS failures, 0 AS stops, 1 AS replace_quantity
    FROM shelves
    JOIN ships_before ON ship_id = holder_id
    ANTI JOIN needed USING (ship_class, part_id)
    WHERE rated
)

SELECT
    needs.*,
    part_id IN (SELECT part_id FROM resolved_parts WHERE criticality = 'ship') AS ship_critical,
    class.hours AS class_hours,
    coalesce(part.hours, seen.hours, (SELECT avg(hours) FROM waits), (SELECT favg(hours) FROM seen)) / 24 AS purchase_days
FROM (FROM needed UNION ALL FROM listed) AS needs
JOIN (SELECT ship_class, sum(operating_hours) AS hours FROM ships_before GROUP BY ALL) AS class USING (ship_class)
LEFT JOIN (SELECT part_id, avg(hours) AS hours FROM waits GROUP BY ALL) AS part USING (part_id)
LEFT JOIN seen USING (part_id)
WHERE class.hours > 0
ORDER BY ship_class, part_id
