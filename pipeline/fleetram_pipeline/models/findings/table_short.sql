-- One row for each dated table that starts late or stops early: at its own rate, the rest of the fleet's window would
-- have had ten rows.
WITH dated AS (
    SELECT 'consumption' AS name, consumed_at AS moment FROM resolved_consumption
    UNION ALL SELECT 'work_orders', starts_at FROM statements WHERE is_corrective
    UNION ALL SELECT 'requisitions', requested_at FROM resolved_requisitions
    UNION ALL SELECT 'yard_periods', entered_at FROM resolved_yard_periods
    UNION ALL SELECT 'reported_failures', failed_at FROM resolved_reported_failures
),

spans AS (
    SELECT name, min(moment)::DATE AS first_day, max(moment)::DATE AS last_day, count(DISTINCT moment::DATE) AS busy_days
    FROM dated
    GROUP BY name
),

fleet AS (SELECT min(first_day) AS opens_on, max(last_day) AS closes_on FROM windows),

measured AS (
    SELECT *, greatest(first_day - opens_on, closes_on - last_day) AS empty_days FROM spans, fleet
)

SELECT
    name,
    first_day,
    last_day,
    opens_on,
    closes_on,
    if(name IN ('consumption', 'work_orders', 'reported_failures'), 'mtbf_hours ao', 'ao') AS touches
FROM measured
WHERE empty_days > getvariable('window_short_days')
    AND busy_days >= 5
    AND busy_days * empty_days >= 10 * (last_day - first_day + 1)
