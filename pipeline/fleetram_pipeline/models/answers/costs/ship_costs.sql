-- One row for each ship and year.
WITH years AS (
    SELECT ship_id, year, ship_class, operating_hours, costs(entry, cost, entries, priced, operating_hours) AS figures
    FROM ship_ram_yearly
    LEFT JOIN cost_sums USING (ship_class, ship_id, year)
    GROUP BY ship_id, year, ship_class, operating_hours
)

SELECT *, unnest(figures) FROM years
