-- One row for each class's equipment that has others below it; those that kept ships down longest come first.
FROM system_ram AS system
SEMI JOIN system_ram AS below ON below.ship_class = system.ship_class AND below.parent_id = system.equipment_id
ORDER BY ship_down_hours DESC, ship_class, equipment_id
