-- One row: the days that the ships' figures are for. `results.periods` puts other days in their place.
SELECT min(first_day) AS first_day, max(last_day) AS last_day FROM windows
