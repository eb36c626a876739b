-- One row for each squadron.
SELECT *, scope_id AS squadron FROM ship_figures WHERE scope = 'squadron' AND grain = 'window'
