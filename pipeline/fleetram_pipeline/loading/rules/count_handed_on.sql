-- A delivery that has come to follow a file in place of a forgotten one: how many of that file's rows it drops.
UPDATE audit.editions AS edition
SET rows = (SELECT nullif(count(*), 0) FROM {past} WHERE (delivery, dropped_by) = (edition.earlier, edition.delivery))
WHERE (table_name, relation) = ('{name}', 'follows') AND rows IS NULL
