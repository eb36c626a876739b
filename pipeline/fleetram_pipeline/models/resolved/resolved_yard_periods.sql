-- One row for each yard period, and for each docking order that overlaps none.
-- One that includes its last day ends at the midnight after it. Of rows under several names, the latest stands.
WITH renamed AS (
    SELECT
        record.* REPLACE (known_as('ship', record.ship_id) AS ship_id),
        entered_at = day_start(entered_at::DATE) AND left_at = day_start(left_at::DATE) AS bare_dates,
        bare_dates AND CASE days - (left_at::DATE - entered_at::DATE)
            WHEN 1 THEN true
            WHEN 0 THEN false
            ELSE getvariable('yard_last_day_counts')
        END AS last_day_counts
    FROM records.yard_periods AS record
),

recorded AS (
    SELECT
        * EXCLUDE (bare_dates, last_day_counts) REPLACE (
            if(last_day_counts, day_end(left_at), left_at) AS left_at,
            if(last_day_counts, day_end(planned_left_at), planned_left_at) AS planned_left_at
        )
    FROM renamed
),

-- One that is over, and does not say when, has no length to give.
dockings AS (
    SELECT
        ship_id,
        if(kind IN ('rav', 'upk', 'overhaul'), kind, 'other') AS kind,
        opened_at AS entered_at,
        closed_at AS left_at,
        file, sheet, row_number, delivery
    FROM resolved_work_orders AS docking
    WHERE purpose = 'docking' AND status IS DISTINCT FROM 'cancelled' AND NOT in_docking
        AND ship_id IS NOT NULL AND opened_at IS NOT NULL AND (closed_at IS NOT NULL OR status = 'open')
        AND NOT EXISTS (
            FROM recorded
            WHERE recorded.ship_id = docking.ship_id
                AND recorded.entered_at <= coalesce(closed_at, 'infinity')
                AND coalesce(recorded.left_at, 'infinity') >= opened_at
        )
)

FROM (FROM recorded UNION ALL BY NAME FROM dockings)
QUALIFY row_number() OVER (PARTITION BY ship_id, entered_at ORDER BY delivery DESC, sheet DESC, row_number DESC) = 1
