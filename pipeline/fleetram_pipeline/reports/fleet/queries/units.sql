-- One row for each unit, with the failures that its running hours would give at its kind's rate in the class.
-- The furthest above that, in standard deviations of a Poisson count, come first.
SELECT
    *,
    running_hours * per(sum(failures) OVER kind, sum(running_hours) OVER kind) AS expected_failures
FROM asset_ram
JOIN (SELECT ship_id, ship_class FROM windows) USING (ship_id)
WINDOW kind AS (PARTITION BY ship_class, equipment_id)
ORDER BY per(failures - expected_failures, sqrt(expected_failures)) DESC, ship_id, asset_id
