-- One row for each class and month.
SELECT *, scope_id AS ship_class, period AS month FROM ship_figures WHERE scope = 'class' AND grain = 'month'
