-- One row, if any incoming row has the key of a stored one. Most nights bring only new keys, and this one look is enough.
SELECT true FROM {records} AS old SEMI JOIN incoming AS new ON {same_key} LIMIT 1
