-- One row for each reading, with the one before it and whether its meter starts from 0 each January.
-- It does if no reading exceeds the hours of its year so far, and it falls early in at least half of its new years.
WITH paired AS (
    SELECT
        *,
        lag(read_on) OVER in_turn AS previous_on,
        lag(meter_hours) OVER in_turn AS previous_hours,
        row_number() OVER in_turn = 2 AS follows_first
    FROM resolved_meter_readings
    WINDOW in_turn AS (PARTITION BY ship_id, plant, engine_id ORDER BY read_on)
),

marked AS (
    SELECT
        *,
        year(read_on) IS DISTINCT FROM year(previous_on) AS first_of_year,
        first_of_year AND month(read_on) <= 6 AND meter_hours < previous_hours AS restarted
    FROM paired
)

SELECT
    *,
    bool_and(meter_hours <= 24 * dayofyear(read_on)) OVER meter
        AND 2 * count(*) FILTER (restarted) OVER meter >= greatest(1, count(*) FILTER (first_of_year) OVER meter - 1)
        AS yearly
FROM marked
WINDOW meter AS (PARTITION BY ship_id, plant, engine_id)
