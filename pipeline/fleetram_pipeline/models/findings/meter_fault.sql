-- One row for each ship and each fault of her meters that costs a stretch its hours, with the first such stretch.
SELECT
    fault AS variant,
    ship_id,
    count(*) OVER (PARTITION BY ship_id, fault) AS stretches,
    first_day,
    last_day,
    previous_hours,
    meter_hours,
    place(file, sheet, row_number) AS place
FROM meter_stretches
SEMI JOIN resolved_ships USING (ship_id)
WHERE fault IS NOT NULL AND getvariable('clock') = 'operating'
QUALIFY row_number() OVER (PARTITION BY ship_id, fault ORDER BY first_day, place) = 1
