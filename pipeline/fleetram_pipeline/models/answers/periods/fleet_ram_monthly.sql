-- One row for each month.
SELECT *, period AS month FROM ship_figures WHERE scope = 'fleet' AND grain = 'month'
