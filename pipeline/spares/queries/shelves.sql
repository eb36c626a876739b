-- One row for each holder and each part on its stock list on the day. A blank quantity stays blank.
SELECT holder_id, part_id, arg_max_null(quantity, coalesce(from_on, '-infinity')) AS quantity, ship_id IS NOT NULL AS aboard
FROM records.stock_lists
LEFT JOIN records.ships ON ship_id = holder_id
WHERE getvariable('day') BETWEEN coalesce(from_on, '-infinity') AND coalesce(to_on, 'infinity')
GROUP BY ALL
