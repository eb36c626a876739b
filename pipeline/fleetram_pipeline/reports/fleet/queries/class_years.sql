-- One row for each class and year: the Ao of its ships that have one.
SELECT
    ship_class,
    year,
    1 - sum(down_hours) / sum(total_hours) AS ao,
    bool_or(ao_screened > ao + 0.0005) AS doubted
FROM ship_ram_yearly
WHERE ship_ram_yearly.ao IS NOT NULL
GROUP BY ship_class, year
ORDER BY ship_class, year
