"""The DuckDB file: open it, change a working copy of it, and publish that copy whole."""
