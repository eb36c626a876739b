-- One row for each ship with a meter that runs from her beginning: her age on the first day that one was read.
-- As with her hours, a plant's are those of its busiest engine, and hers are the sum of her plants'.
WITH earliest AS (
    FROM meter_series WHERE NOT yearly AND NOT on_unit QUALIFY read_on = min(read_on) OVER (PARTITION BY ship_id)
),

plants AS (
    SELECT ship_id, read_on, plant, max(meter_hours) AS meter_hours FROM earliest GROUP BY ALL
)

SELECT ship_id, read_on, sum(meter_hours) AS meter_hours FROM plants GROUP BY ALL
