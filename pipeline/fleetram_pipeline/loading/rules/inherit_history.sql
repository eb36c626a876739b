-- A row that was read again is as old as its earlier reading.
UPDATE {among} AS new
SET first_delivery = old.first_delivery{answer_too}
FROM {past} AS old
WHERE new.delivery = $delivery AND old.delivery = $delivery AND old.why = 'reread' AND {has_history}
    AND old.row_number = new.row_number AND old.sheet IS NOT DISTINCT FROM new.sheet AND {counts}
