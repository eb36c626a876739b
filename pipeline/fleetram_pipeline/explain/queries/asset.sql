-- One row, if that asset of that ship has an impact.
FROM placed_assets WHERE ship_id = ? AND asset_id = ? AND impact IS NOT NULL
