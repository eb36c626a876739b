-- The last day that a table's rows speak of. Rows dated in the future do not count, and a period counts up to today.
SELECT count(*) AS row_count,
    max(least({last}::DATE, $1)) FILTER ({first}::DATE <= $1) AS newest_record
FROM records.{table}
