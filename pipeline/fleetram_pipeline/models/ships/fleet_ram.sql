-- One row, for the whole fleet.
SELECT * FROM ship_figures WHERE scope = 'fleet' AND grain = 'window'
