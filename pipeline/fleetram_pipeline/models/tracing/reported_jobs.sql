-- One row for each reported failure of a ship with a window, unless it comes after the window.
WITH reports AS (
    SELECT
        reports.*,
        failed_at < day_start(first_day) AS before_window,
        restored_at IS NULL AND repair_hours IS NULL AND restoration_known AS still_down,
        if(still_down, day_end(last_day), greatest(restored_at, plus_hours(failed_at, coalesce(repair_hours, 0))))
            AS up_at
    FROM resolved_reported_failures AS reports
    JOIN windows USING (ship_id)
    WHERE failed_at < day_end(last_day)
)

SELECT
    ship_id,
    'reported' AS source,
    coalesce(report_id, strftime(failed_at, '%Y-%m-%dT%H:%M:%S') || '#' || repeat) AS job_id,
    equipment_id,
    failed_at AS occurred_at,
    level || '_failure' AS outcome,
    impact,
    cause,
    repair_hours,
    if(repair_hours IS NULL, 'none', 'recorded') AS repair_basis,
    failed_at AS down_at,
    plus_hours(up_at, -coalesce(repair_hours, 0)) AS repair_at,
    up_at,
    restored_at IS NULL AND NOT restoration_known AS restoration_unknown,
    if(restoration_unknown, NULL, hours_between(down_at, repair_at)) AS delay_hours,
    'reported' AS delay_basis,
    before_window,
    still_down
FROM reports
