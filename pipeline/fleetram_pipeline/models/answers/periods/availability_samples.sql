-- One row for each ship, class and squadron, and the fleet: its Ao, and the outages that an interval for it rests on.
WITH segments AS (
    FROM ship_segments
),

-- A wait and the repair after it are one outage.
unbroken AS (
    SELECT ship_id, hours_between(starts_at, ends_at) AS hours FROM merged(segments, struct_pack(ship_id))
),

lengths AS (
    SELECT scope, scope_id, list(hours ORDER BY hours) AS outage_hours
    FROM unbroken
    JOIN ship_scopes USING (ship_id)
    GROUP BY ALL
),

-- None lasts longer than the window. Only the fleet's row lists them.
possible AS (
    SELECT list(least(hours, 24 * days)) AS possible_hours
    FROM possible_outages, (SELECT max(last_day) - min(first_day) + 1 AS days FROM windows)
)

SELECT scope, scope_id, ao, known_hours - down_hours AS up_hours, outage_hours, possible_hours
FROM ship_figures
LEFT JOIN lengths USING (scope, scope_id)
LEFT JOIN possible ON scope = 'fleet'
WHERE grain = 'window' AND scope NOT IN ('lead', 'follow')
