-- One row, if any delivered row has the key of a stored one.
SELECT true FROM {records} AS old SEMI JOIN delivered AS new ON {same_key} LIMIT 1
