-- One row for each class's equipment, with all that its card says; those that fail most come first.
SELECT
    ram.*,
    trends.* EXCLUDE (ship_class, equipment_id, failures, mtbf_hours),
    trends.mtbf_hours AS mtbf_to_use_hours,
    law,
    repairs.reason AS law_reason,
    median_hours,
    p95_hours,
    pms_failure_hours + non_pms_failure_hours + yard_failure_hours + reported_failure_hours AS failure_hours,
    greatest(0, total_hours * units_installed - down_hours - running_hours) AS standby_hours,
    row_number() OVER (PARTITION BY ship_class ORDER BY ram.failures DESC, jobs DESC, equipment_id) AS rank
FROM class_equipment_ram AS ram
JOIN class_equipment_trends AS trends USING (ship_class, equipment_id)
JOIN class_equipment_repair_times AS repairs USING (ship_class, equipment_id)
ORDER BY ram.failures DESC, ship_class, rank
