-- One row for each ship: the records behind her figures.
SELECT
    ship_id,
    (SELECT count(*) FROM resolved_work_orders WHERE ship_id = windows.ship_id) AS work_orders,
    (SELECT count(*) FROM resolved_pms_records WHERE ship_id = windows.ship_id) AS pms_records,
    coalesce(sum(lines_received), 0) AS lines_received,
    coalesce(sum(lines_cleaned), 0) AS lines_cleaned,
    coalesce(sum(lines_counted), 0) AS lines_counted,
    coalesce(sum(lines_failure), 0) AS lines_failure,
    coalesce(sum(jobs), 0) AS jobs,
    coalesce(sum(failures), 0) AS failures
FROM windows
LEFT JOIN funnel USING (ship_id)
GROUP BY ship_id, ship_class
ORDER BY ship_class, ship_id
