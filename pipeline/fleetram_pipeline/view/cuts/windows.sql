-- One row for each ship that is watched on some of the days from `since` to `until`: her window, cut to them.
SELECT
    * REPLACE (greatest(first_day, getvariable('since')) AS first_day, least(last_day, getvariable('until')) AS last_day)
FROM windows
