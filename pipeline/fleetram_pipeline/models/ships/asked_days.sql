-- One row: the days that the ships' figures are for. `results.periods` puts other days in their place.
-- `in_parts`: figures are wanted for their years and months too.
SELECT min(first_day) AS first_day, max(last_day) AS last_day, true AS in_parts FROM windows
