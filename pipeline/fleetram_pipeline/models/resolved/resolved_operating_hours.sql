-- One row for each row of operating_hours, and for each run of days whose hours only a meter gives.
WITH metered_days AS (
    SELECT
        * EXCLUDE (first_day, last_day, hours, previous_hours, meter_hours, fault, asset_id, on_unit),
        hours / (last_day - first_day + 1) AS daily_hours,
        first_day + unnest(range(last_day - first_day + 1))::INTEGER AS day
    FROM meter_stretches
    WHERE fault IS NULL AND NOT on_unit
),

logged_days AS (
    SELECT ship_id, plant, engine_id, first_day + unnest(range(last_day - first_day + 1))::INTEGER AS day
    FROM logged_hours
    SEMI JOIN meter_stretches USING (ship_id)
),

-- A blank plant or engine may be any, so it is not counted beside a named one. Days in a row share their `run`.
unlogged AS (
    SELECT
        meter.*,
        meter.day - (row_number() OVER (PARTITION BY ship_id, plant, engine_id ORDER BY day))::INTEGER AS run
    FROM metered_days AS meter
    ANTI JOIN logged_days AS logged
        ON logged.ship_id = meter.ship_id AND logged.day = meter.day
        AND coalesce(logged.plant = meter.plant, true) AND coalesce(logged.engine_id = meter.engine_id, true)
),

runs AS (
    SELECT * EXCLUDE (day), min(day) AS first_day, max(day) AS last_day, fsum(daily_hours) AS hours
    FROM unlogged
    GROUP BY ALL
)

FROM logged_hours
UNION ALL BY NAME
SELECT * EXCLUDE (read_on, daily_hours, run) FROM runs
