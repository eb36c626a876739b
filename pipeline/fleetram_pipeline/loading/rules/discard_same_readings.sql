-- A new release reads most rows as the old one did. Their earlier readings would only double the warehouse.
DELETE FROM {past} AS old
USING {records} AS new
WHERE old.why = 'reread' AND old.dropped_by IS NULL AND old.delivery = $delivery AND new.delivery = $delivery
    AND old.row_number = new.row_number AND old.sheet IS NOT DISTINCT FROM new.sheet AND {nothing_lost}
