-- One row for each row of records.yard_periods.
-- A view.
SELECT * FROM records.yard_periods
