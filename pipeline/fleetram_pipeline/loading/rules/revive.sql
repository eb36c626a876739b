-- Rows that were merely replaced compete for their key again.
INSERT INTO {records} BY NAME SELECT {columns} FROM {past} WHERE {which}
