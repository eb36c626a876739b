-- When a register loses a row, the file's older versions of it must not come back in its place.
UPDATE {past}
SET why = 'dropped', dropped_by = $delivery
WHERE why = 'replaced' AND rowid IN (FROM lacking)
