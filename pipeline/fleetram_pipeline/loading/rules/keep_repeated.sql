-- A row that lost to a later one of its file is kept as a past version, unless the two say the same.
INSERT INTO {past} BY NAME
SELECT {columns}, 'repeated' AS why
FROM delivered AS old
SEMI JOIN idle USING (position)
ANTI JOIN incoming AS new ON {same_content}
