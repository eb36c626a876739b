-- One row for each kind of thing that a row can name, and the table in which it should be found.
-- A miss is `ordinary` where sound records have many: most stocked parts are never used.
FROM (VALUES
    ('ship', 'ships', 'ship', false),
    ('unit', 'ships or facilities', 'ship', false),
    ('order', 'work_orders', NULL, false),
    ('pms', 'pms_records', NULL, false),
    ('job', 'consumption', NULL, false),
    ('request', 'its request', NULL, false),
    ('rating', 'parts', 'part', false),
    ('part', 'parts or consumption', 'part', true),
    ('holder', 'stock_lists', 'facility', true),
    ('equipment', 'equipment', 'equipment', false),
    ('rated_equipment', 'equipment or consumption', 'equipment', true),
    ('class', 'ships', NULL, false),
    ('mode', 'duty_cycles', NULL, true)
) AS kinds (kind, target, alias_kind, ordinary)
