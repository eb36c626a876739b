-- How many of the lacking rows are dated within the days that this delivery covers.
SELECT count(*)
FROM {records}
WHERE rowid IN (FROM lacking)
    AND {dated_by} BETWEEN (SELECT min({dated_by}) FROM delivered) AND (SELECT max({dated_by}) FROM delivered)
