-- A row whose ship was corrected stays out while the next edition has the correction too.
UPDATE {past} AS old
SET dropped_by = $heir
WHERE why = 'dropped' AND dropped_by = $delivery AND EXISTS (
    FROM {versions} AS new
    WHERE new.file = (SELECT any_value(file) FROM audit.files WHERE delivery = $heir)
        AND $heir BETWEEN new.first_delivery AND new.delivery AND {same_but_ship}
)
