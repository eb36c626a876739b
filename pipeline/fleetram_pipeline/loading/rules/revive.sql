-- Every row that was merely replaced competes for its key again.
INSERT INTO {records} BY NAME SELECT {columns} FROM {past} WHERE why = 'replaced'
