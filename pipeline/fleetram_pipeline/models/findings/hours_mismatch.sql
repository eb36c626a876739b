-- One row for each ship and year in which engine hours and operation reports disagree.
SELECT ship_id, year::VARCHAR AS year, operating_hours AS engine_hours, report_hours
FROM ship_years
JOIN (SELECT ship_id, year, fsum(hours) AS report_hours FROM operations_years GROUP BY ALL) USING (ship_id, year)
WHERE abs(operating_hours - report_hours) > getvariable('hours_mismatch_share') * report_hours + 1e-6
    AND getvariable('clock') = 'operating'
