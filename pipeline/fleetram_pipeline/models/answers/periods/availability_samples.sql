-- One row for each ship, class and squadron, and the fleet: its Ao, and the outages that an interval for it rests on.
WITH segments AS (
    FROM ship_segments
),

-- A wait and the repair after it are one outage.
unbroken AS (
    FROM merged(segments, struct_pack(ship_id))
),

cut AS (
    SELECT ship_id, hours_between(greatest(starts_at, opens_at), least(ends_at, closes_at)) AS hours
    FROM unbroken
    JOIN ship_periods USING (ship_id)
    WHERE grain = 'window' AND hours > 0
),

lengths AS (
    SELECT scope, scope_id, list(hours ORDER BY hours) AS outage_hours
    FROM cut
    JOIN ship_scopes USING (ship_id)
    GROUP BY ALL
),

-- What an outage that happened not to come might have been like: any of the fleet's, up to all the days asked for.
-- Only the fleet's row lists them.
possible AS (
    SELECT list(least(hours_between(starts_at, ends_at), 24 * (last_day - first_day + 1))) AS possible_hours
    FROM unbroken, asked_days
)

SELECT scope, scope_id, ao, known_hours - down_hours AS up_hours, outage_hours, possible_hours
FROM ship_figures
LEFT JOIN lengths USING (scope, scope_id)
LEFT JOIN possible ON scope = 'fleet'
WHERE grain = 'window' AND scope NOT IN ('lead', 'follow')
