-- One row for each class, squadron or fleet and each number of ships: the share of its time with at least that many up.
WITH watches AS (
    SELECT ship_id, opens_at AS starts_at, closes_at AS ends_at FROM ship_periods WHERE grain = 'window'
),

downtime AS (
    FROM period_segments WHERE grain = 'window'
),

members AS (
    FROM ship_scopes SEMI JOIN watches USING (ship_id) WHERE scope IN ('fleet', 'class', 'squadron')
),

-- A ship is up while she is watched, but for her downtime.
spans AS (
    FROM (
        SELECT ship_id, starts_at, ends_at, 1 AS watched, 1 AS up FROM watches
        UNION ALL
        SELECT ship_id, starts_at, ends_at, 0, -1 FROM downtime
    )
    JOIN members USING (ship_id)
),

levels AS (
    SELECT scope, scope_id, up, sum(micros) AS micros
    FROM swept(spans, struct_pack(scope, scope_id), ['watched', 'up'])
    WHERE watched > 0
    GROUP BY ALL
),

-- A ship whose downtime is unknown would pass for always up.
counts AS (
    SELECT scope, scope_id, bool_and(failures_known AND downtime_known) AS known, range(1, count(*) + 1) AS numbers
    FROM members
    JOIN ship_evidence USING (ship_id)
    GROUP BY ALL
)

SELECT scope, scope_id, ships_up, if(known, sum(if(up >= ships_up, micros, 0)) / sum(micros), NULL) AS share
FROM (SELECT *, unnest(numbers) AS ships_up FROM counts)
JOIN levels USING (scope, scope_id)
GROUP BY scope, scope_id, ships_up, known
