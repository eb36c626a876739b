-- One row for each holder and each part on its stock list on the day. A blank quantity stays blank.
SELECT
    holder_id,
    part_id,
    arg_max_null(quantity, coalesce(from_on, '-infinity')) AS quantity,
    holder_id IN (SELECT ship_id FROM resolved_ships) AS aboard,
    part_id IN (SELECT part_id FROM resolved_parts WHERE criticality IN ('equipment', 'ship')) AS rated
FROM resolved_stock_lists
WHERE getvariable('day') BETWEEN coalesce(from_on, '-infinity') AND coalesce(to_on, 'infinity')
GROUP BY holder_id, part_id
