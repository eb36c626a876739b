-- A row that stops being current is kept, with the reason.
INSERT INTO {past} BY NAME
SELECT {columns}, $why AS why, $dropped_by::BIGINT AS dropped_by
FROM {records}
WHERE rowid IN (FROM {leaving})
