-- One row for each class and year, and for the fleet (class null): the Ao of its ships that have one.
SELECT
    ship_class,
    year,
    1 - sum(down_hours) / sum(total_hours) AS ao,
    1 - sum(down_hours + pending_hours) / sum(total_hours) AS ao_provisional,
    sum(pending_hours) AS pending_hours,
    bool_or(ao_screened > ao + 0.0005) AS doubted
FROM ship_ram_yearly
WHERE ship_ram_yearly.ao IS NOT NULL
GROUP BY GROUPING SETS ((ship_class, year), (year))
ORDER BY ship_class, year
