-- The few rows of a cumulative export that the other rules must look at.
-- DuckDB cannot tell how many rows were delivered. Without IS TRUE it would hash them all, and not the few positions.
CREATE OR REPLACE TEMP TABLE new_or_changed AS
FROM delivered WHERE (position IN (SELECT position FROM differences WHERE stored_row IS NULL)) IS TRUE
