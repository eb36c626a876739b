-- One row for each list and each part that a crew needed for a failure after the split: its wait, had she that list.
-- The shelf starts full, and each unit taken is ordered again at once. So with s aboard, the nth unit is on the shelf
-- if n is at most s, and otherwise comes with the order for unit n - s.
WITH needs AS (
    SELECT
        uses.*,
        sum(quantity) OVER (
            PARTITION BY ship_id, part_id ORDER BY occurred_at, source, job_id, equipment_id
        ) AS units_so_far
    FROM uses
    JOIN ships_before USING (ship_id)
    WHERE failed AND NOT by_yard AND occurred_at >= opens_at
),

listed AS (
    SELECT needs.*, list, round(units_so_far - coalesce(lists.quantity, 0), 9) AS from_order,
        coalesce(lists.quantity, 0) > 0 AS on_list
    FROM needs
    CROSS JOIN (SELECT unnest(getvariable('lists')) AS list) AS kinds
    LEFT JOIN lists USING (ship_id, list, part_id)
),

seen AS (SELECT part_id, favg(seen_wait_hours) AS hours FROM uses GROUP BY ALL),

lead AS (
    SELECT in_hours(avg(lead_micros)) AS hours FROM requisition_waits WHERE echelon = 'ship' AND received_at IS NOT NULL
)

SELECT
    listed.*,
    if(
        from_order <= 0,
        0,
        greatest(
            0,
            coalesce(mean_hours, seen.hours, lead.hours, (SELECT favg(hours) FROM seen))
                - hours_between(ordered.occurred_at, listed.occurred_at)
        )
    ) AS wait_hours
FROM listed
ASOF JOIN needs AS ordered
    ON ordered.ship_id = listed.ship_id AND ordered.part_id = listed.part_id
    AND listed.from_order <= round(ordered.units_so_far, 9)
LEFT JOIN (FROM lead_times WHERE echelon = 'ship') AS own ON own.part_id = listed.part_id
LEFT JOIN seen ON seen.part_id = listed.part_id
CROSS JOIN lead
