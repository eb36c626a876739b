-- One row for the lead ship of each class, and one for those that follow her.
SELECT *, scope_id AS ship_class, scope AS role FROM ship_figures WHERE scope IN ('lead', 'follow') AND grain = 'window'
