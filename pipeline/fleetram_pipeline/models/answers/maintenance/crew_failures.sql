-- One row for each failure that a crew mended outside PMS, on a day with operating hours: no other day expects any.
SELECT ship_class, ship_id, equipment_id, day, age_hours + hours / 2 AS age_hours
FROM (SELECT *, occurred_at::DATE AS day FROM jobs WHERE source = 'non_pms' AND is_failure(outcome))
JOIN ship_clock USING (ship_id, day)
JOIN windows USING (ship_id)
WHERE hours > 0
