-- One row for each counted line: how long it waited for its part, and how we know.
-- A view.
SELECT * FROM line_waits WHERE is_counted(fate)
