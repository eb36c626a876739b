-- The files whose rows count in place of this delivery's, the latest first.
SELECT new.file
FROM {past} AS old
JOIN {records} AS new ON {same_key}
WHERE old.delivery = $delivery AND old.why = 'replaced'
GROUP BY new.file
ORDER BY max(new.delivery) DESC
