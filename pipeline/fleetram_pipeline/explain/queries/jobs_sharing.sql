-- One row: how many jobs, one for each equipment, share a ship's work order or PMS record.
SELECT count(DISTINCT equipment_id) AS jobs FROM lines WHERE ship_id = ? AND source = ? AND job_id = ? AND is_counted(fate)
