-- One row for each equipment of the ship, with all that a study needs to know of it.
WITH fleet AS (
    SELECT favg(repair_hours) AS mttr_hours FROM failures
)

SELECT
    equipment_id,
    own.name,
    own.name_ko,
    own.units_installed,
    greatest(own.units_running, own.units_required) AS units_running,
    own.units_required,
    class.failures,
    class.f3_failures,
    rate,
    rate_basis,
    trend_factor,
    stops,
    deferred_stops,
    stopping_share,
    ship_factor,
    stop_rate,
    law,
    shape,
    scale_hours,
    class.mttr_hours,
    fleet.mttr_hours AS fleet_mttr_hours,
    long_delay_share,
    long_delay_hours
FROM equipment_ram AS own
JOIN class_equipment_ram AS class USING (ship_class, equipment_id)
JOIN fitted_rates USING (equipment_id)
LEFT JOIN fitted_stops USING (equipment_id)
LEFT JOIN fitted_delays USING (equipment_id)
LEFT JOIN class_equipment_repair_times USING (ship_class, equipment_id)
CROSS JOIN fleet
WHERE ship_id = getvariable('ship_id')
ORDER BY equipment_id
