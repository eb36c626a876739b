-- One row for each equipment with results, or with a report that may have kept a ship down from before the window.
SELECT equipment_id FROM class_equipment_ram UNION SELECT equipment_id FROM judged_jobs
