-- One row for each unit of ship $1's equipment $2, if she has a list of assets.
SELECT asset_id, name, running_hours, failures, mtbf_hours, down_hours
FROM asset_ram
WHERE ship_id = ? AND equipment_id = ?
ORDER BY failures DESC, asset_id
