-- One row for each reading that has one before it: the hours of the days after that one, up to its own.
-- A stretch with a fault has no hours.
WITH started AS (
    SELECT
        * REPLACE (if(yearly AND first_of_year, 0, previous_hours) AS previous_hours),
        CASE
            WHEN yearly AND first_of_year THEN make_date(year(read_on), 1, 1)
            -- An asset's first reading, on the first of a month, opens that month.
            WHEN follows_first AND asset_id IS NOT NULL AND day(previous_on) = 1 THEN previous_on
            ELSE previous_on + 1
        END AS first_day,
        read_on AS last_day
    FROM meter_series
)

SELECT
    * EXCLUDE (previous_on, follows_first, first_of_year, yearly),
    CASE
        WHEN meter_hours < previous_hours THEN 'fall'
        WHEN round(meter_hours - previous_hours, 9) > 24 * (last_day - first_day + 1) THEN 'too_fast'
    END AS fault,
    if(fault IS NULL, round(meter_hours - previous_hours, 9), NULL) AS hours
FROM started
WHERE first_day IS NOT NULL
