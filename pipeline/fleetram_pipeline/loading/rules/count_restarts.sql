-- The incoming rows that would replace a row dated long before or after them: how many, and the first.
SELECT count(*), min(new.row_number), arg_min(new.{number}, new.position)
FROM {earlier} AS old
JOIN incoming AS new ON {same_key}
WHERE abs(epoch(new.{dated_by}) - epoch(old.{dated_by})) > $days * 86400
