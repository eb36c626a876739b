-- One row for each ship with readings that are set aside, with the first of them.
SELECT
    ship_id,
    count(*) OVER (PARTITION BY ship_id) AS readings,
    read_on,
    meter_hours,
    hours_before,
    hours_after,
    place(file, sheet, row_number) AS place
FROM judged_readings
SEMI JOIN resolved_ships USING (ship_id)
WHERE stray AND getvariable('clock') = 'operating'
QUALIFY row_number() OVER (PARTITION BY ship_id ORDER BY read_on, place) = 1
