-- One row for each row of records.stock_lists.
-- A view.
SELECT * FROM records.stock_lists
