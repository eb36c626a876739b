-- One row for each ship still in service and each part that she has waited for and does not stock yet.
SELECT ship_id, part_id, name, name_ko, unit_price
FROM stocking_gains
JOIN ship_ages USING (ship_id)
WHERE NOT now_stocked AND coalesce(retired_on, 'infinity') > (SELECT max(last_day) FROM windows)
ORDER BY part_id, ship_id
