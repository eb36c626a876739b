-- The delivery's rows become current. Where a key then has two, `find_superseded` decides.
INSERT INTO {records} BY NAME SELECT {columns} FROM {rows}
