-- One row for each ship and year.
WITH entries AS (
    SELECT ship_id, grain, period, entry, cost FROM cost_entries JOIN period_days USING (ship_id, day) WHERE grain = 'year'
),

years AS (
    SELECT ship_id, year(period) AS year, ship_class, operating_hours, costs(entry, cost, operating_hours) AS figures
    FROM ship_periods
    JOIN windows USING (ship_id)
    LEFT JOIN entries USING (ship_id, grain, period)
    WHERE grain = 'year'
    GROUP BY ship_id, period, ship_class, operating_hours
)

SELECT *, unnest(figures) FROM years
