-- One row for each ship and list. Only the waits of the crew's own ship failures change; other downtime stays.
WITH kinds AS (SELECT unnest(getvariable('lists')) AS list),

-- A job still waits as long as it did for any part that shows no failure.
other_waits AS (
    SELECT ship_id, source, job_id, equipment_id, max(delay_hours) AS hours FROM uses WHERE NOT failed GROUP BY ALL
),

new_waits AS (
    SELECT ship_id, list, source, job_id, equipment_id, max(wait_hours) AS hours, max(unexplained_hours) AS unexplained_hours
    FROM replayed_waits
    WHERE stopped
    GROUP BY ALL
),

-- Parts say when the repair was, and a record when she failed: the other end of the outage moves.
stops AS (
    SELECT
        ship_id,
        list,
        unexplained_hours + greatest(getvariable('minimum_delay_hours'), new_waits.hours, other_waits.hours) AS new_hours,
        if(by_parts AND new_hours IS NOT NULL, plus_hours(repair_at, -new_hours), down_at) AS starts_at,
        if(by_parts OR new_hours IS NULL, up_at, plus_hours(up_at, new_hours - hours_between(down_at, repair_at))) AS ends_at
    FROM (FROM exposed_jobs WHERE outcome = 'ship_failure')
    CROSS JOIN kinds
    LEFT JOIN new_waits USING (ship_id, list, source, job_id, equipment_id)
    LEFT JOIN other_waits USING (ship_id, source, job_id, equipment_id)
),

spans AS (
    SELECT ship_id, list, greatest(starts_at, opens_at) AS starts_at, least(ends_at, closes_at) AS ends_at
    FROM (
        SELECT ship_id, list, starts_at, ends_at FROM stops
        UNION ALL
        SELECT ship_id, list, starts_at, ends_at FROM outages, kinds WHERE reason NOT IN ('repair', 'logistics')
    )
    JOIN ships_before USING (ship_id)
),

downtime AS (
    SELECT ship_id, list, sum(micros) AS micros FROM merged(spans, struct_pack(ship_id, list)) GROUP BY ALL
)

SELECT
    ship_id,
    list,
    coalesce(parts, 0) AS parts,
    coalesce(cost, 0) AS cost,
    coalesce(demands, 0) AS demands,
    coalesce(hits, 0) AS hits,
    hours_between(opens_at, closes_at) AS total_hours,
    in_hours(micros) AS down_hours
FROM (FROM ships_before WHERE replayed)
CROSS JOIN kinds
LEFT JOIN (SELECT ship_id, list, count(*) AS parts, sum(cost) AS cost FROM lists GROUP BY ALL) USING (ship_id, list)
LEFT JOIN (
    SELECT ship_id, list, count(*) AS demands, count(*) FILTER (on_list AND wait_hours = 0) AS hits
    FROM replayed_waits
    GROUP BY ALL
) USING (ship_id, list)
LEFT JOIN downtime USING (ship_id, list)
ORDER BY ship_id, list_position(getvariable('lists'), list)
