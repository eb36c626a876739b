-- One row for each reading: whether its meter starts from 0 each January, and whether it is a stray.
-- A meter does if no reading exceeds the hours of its year so far, and it falls early in at least half of its new years.
-- A stray lies outside the readings before and after it, which agree with each other.
WITH marked AS (
    SELECT
        *,
        year(read_on) IS DISTINCT FROM year(lag(read_on) OVER in_turn) AS first_of_year,
        first_of_year AND month(read_on) <= 6 AND meter_hours < lag(meter_hours) OVER in_turn AS restarted
    FROM resolved_meter_readings
    WINDOW in_turn AS (PARTITION BY ship_id, plant, engine_id ORDER BY read_on)
),

meters AS (
    SELECT
        * EXCLUDE (first_of_year, restarted),
        bool_and(meter_hours <= 24 * dayofyear(read_on)) OVER meter
            AND 2 * count(*) FILTER (restarted) OVER meter >= greatest(1, count(*) FILTER (first_of_year) OVER meter - 1)
            AS yearly
    FROM marked
    WINDOW meter AS (PARTITION BY ship_id, plant, engine_id)
)

SELECT
    *,
    lag(meter_hours) OVER in_turn AS hours_before,
    lead(meter_hours) OVER in_turn AS hours_after,
    (
        meter_hours NOT BETWEEN hours_before AND hours_after
        AND hours_after - hours_before BETWEEN 0 AND 24 * (lead(read_on) OVER in_turn - lag(read_on) OVER in_turn)
    ) IS true AS stray
FROM meters
WINDOW in_turn AS (PARTITION BY ship_id, plant, engine_id, if(yearly, year(read_on), 0) ORDER BY read_on)
