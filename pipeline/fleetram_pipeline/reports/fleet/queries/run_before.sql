-- One row, for the run before the latest; none after a first run.
SELECT * FROM audit.runs ORDER BY run_id DESC LIMIT 1 OFFSET 1
