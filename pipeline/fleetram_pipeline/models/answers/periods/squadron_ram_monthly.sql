-- One row for each squadron and month.
SELECT *, scope_id AS squadron, period AS month FROM ship_figures WHERE scope = 'squadron' AND grain = 'month'
