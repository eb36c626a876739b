-- One row: a ship's PMS record.
FROM resolved_pms_records WHERE ship_id = ? AND pms_id = ?
