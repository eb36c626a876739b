-- One row for each row of holder $1's stock list that has part $2 on day $3.
FROM resolved_stock_lists
WHERE holder_id = $1 AND part_id = $2 AND $3 BETWEEN coalesce(from_on, $3) AND coalesce(to_on, $3)
