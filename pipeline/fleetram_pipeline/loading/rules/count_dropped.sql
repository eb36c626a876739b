-- For each file of another path that this delivery follows, how many of its rows it drops.
UPDATE audit.editions AS edition
SET rows = (SELECT count(*) FROM {records} WHERE rowid IN (FROM lacking) AND file = edition.earlier_file)
WHERE (table_name, delivery, relation) = ('{name}', $delivery, 'follows')
