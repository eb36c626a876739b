-- One row for each reading that is no stray, with the one before it.
SELECT
    * EXCLUDE (hours_before, hours_after, stray),
    lag(read_on) OVER in_turn AS previous_on,
    lag(meter_hours) OVER in_turn AS previous_hours,
    row_number() OVER in_turn = 2 AS follows_first,
    year(read_on) IS DISTINCT FROM year(previous_on) AS first_of_year
FROM judged_readings
WHERE NOT stray
WINDOW in_turn AS (PARTITION BY ship_id, plant, engine_id ORDER BY read_on)
