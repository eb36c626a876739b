-- One row for each ship, year and mode: the hours of her operation reports, spread evenly and cut to her window.
WITH shares AS (
    SELECT
        ship_id,
        year,
        mode,
        least(report.last_day, years.last_day) - greatest(report.first_day, years.first_day) + 1 AS days,
        report.hours * days / (report.last_day - report.first_day + 1) AS hours
    FROM resolved_operations AS report
    JOIN ship_years AS years USING (ship_id)
)

SELECT ship_id, year, mode, fsum(hours) AS hours FROM shares WHERE days > 0 GROUP BY ALL
