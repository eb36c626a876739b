-- One row for each empty table that would have changed the figures.
WITH sources AS (
    SELECT
        EXISTS (FROM rated_work) OR count(*) > 0 AND NOT EXISTS (FROM statements WHERE is_corrective) AS traced,
        count(*) > 0 OR EXISTS (FROM statements WHERE is_corrective) AS has_work,
        count(*) FILTER (source = 'yard') > 0 AS yard,
        count(*) FILTER (source = 'pms') > 0 AS pms
    FROM resolved_consumption
)

-- Without yard periods or requisitions, Ao is flattered.
SELECT name, name AS assumed, if(name IN ('yard_periods', 'requisitions'), 'doubt', 'note') AS severity
FROM sources, LATERAL (VALUES
    ('ships', NOT EXISTS (FROM records.ships) AND NOT EXISTS (FROM placed_assets)),
    ('consumption', NOT has_work),
    ('parts', traced AND NOT EXISTS (FROM resolved_parts)),
    ('equipment', NOT EXISTS (FROM resolved_equipment)),
    ('duty_cycles', NOT EXISTS (FROM resolved_duty_cycles)),
    ('operations', NOT EXISTS (FROM resolved_operations)),
    ('yard_periods', NOT EXISTS (FROM resolved_yard_periods)),
    ('stock_lists', traced AND NOT EXISTS (FROM resolved_stock_lists)),
    ('requisitions', traced AND NOT EXISTS (FROM resolved_requisitions)),
    ('work_orders', yard AND NOT EXISTS (FROM resolved_work_orders)),
    ('pms_records', pms AND NOT EXISTS (FROM resolved_pms_records))
) AS tables (name, missing)
WHERE missing
