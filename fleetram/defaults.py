"""What the functions and the commands take when they are not told."""

from pathlib import Path

WAREHOUSE = Path("fleet.duckdb")
DEMO = Path("demo")
MAX_AGE_HOURS = 36.0
