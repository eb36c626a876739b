-- A row that a new release rejects counts as the old one read it, unless its file has another row with its key.
INSERT INTO {past} BY NAME
SELECT {columns}, 'replaced' AS why
FROM unreadable_{name} AS old
WHERE NOT EXISTS (FROM {versions} AS new WHERE new.delivery = $delivery AND {same_key})
