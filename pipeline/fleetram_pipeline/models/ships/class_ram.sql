-- One row for each class.
SELECT *, scope_id AS ship_class FROM ship_figures WHERE scope = 'class' AND grain = 'window'
