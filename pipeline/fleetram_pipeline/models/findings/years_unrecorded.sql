-- One row, on calendar time with no list of ships, if ships have no job for over a year at an end of the window, though
-- at the fleet's rate they would have had five. It is grave if leaving that time out would move MTBF by a tenth.
WITH seen AS (
    SELECT
        ship_id,
        count(*) AS jobs,
        max(occurred_at)::DATE - min(occurred_at)::DATE AS busy_days,
        [min(occurred_at)::DATE - first_day, last_day - max(occurred_at)::DATE] AS ends
    FROM jobs
    JOIN windows USING (ship_id)
    WHERE getvariable('clock') = 'calendar' AND NOT EXISTS (FROM records.ships) AND NOT EXISTS (FROM placed_assets)
    GROUP BY ship_id, first_day, last_day
),

gaps AS (
    SELECT ship_id, unnest(ends) AS days, per(sum(jobs - 1) OVER (), sum(busy_days) OVER ()) AS rate FROM seen
)

SELECT
    count(DISTINCT ship_id) AS ships,
    arg_max(ship_id, (days, ship_id)) AS example,
    round(100 * 24 * sum(days) / any_value(total_hours)) AS percent,
    if(percent >= 10, 'grave', 'doubt') AS severity
FROM gaps, (SELECT total_hours FROM fleet_ram)
WHERE days > 365 AND days * rate >= 5
HAVING count(*) > 0
