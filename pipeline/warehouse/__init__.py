"""The DuckDB file: open it, merge deliveries into a draft of it, and publish the draft whole."""
