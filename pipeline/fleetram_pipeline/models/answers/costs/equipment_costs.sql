-- One row for each ship and each equipment that a line or a work order of hers names.
WITH summed AS (
    SELECT ship_id, equipment_id, ship_class, operating_hours, costs(entry, cost, entries, priced, operating_hours) AS figures
    FROM cost_sums
    JOIN ship_ram USING (ship_class, ship_id)
    GROUP BY ship_id, equipment_id, ship_class, operating_hours
)

SELECT *, unnest(figures) FROM summed
