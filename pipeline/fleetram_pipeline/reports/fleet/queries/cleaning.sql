-- One row for each ship: the records behind her figures.
SELECT
    ship_id,
    (SELECT count(*) FROM records.work_orders WHERE ship_id = windows.ship_id) AS work_orders,
    (SELECT count(*) FROM records.pms_records WHERE ship_id = windows.ship_id) AS pms_records,
    coalesce(sum(COLUMNS('^(lines_.*|jobs|failures)$')), 0) AS '\0'
FROM windows
LEFT JOIN funnel USING (ship_id)
GROUP BY ship_id, ship_class
ORDER BY ship_class, ship_id
