"""The floor: DuckDB loads an inbox's CSV files into the tables of a file, and does nothing else."""

import sys
from pathlib import Path

import duckdb

if __name__ == "__main__":
    inbox, warehouse = map(Path, sys.argv[1:])
    with duckdb.connect(warehouse, config={"autoinstall_known_extensions": False}) as db:
        for file in sorted(inbox.glob("*.csv")):
            db.execute(f"CREATE TABLE {file.stem} AS FROM read_csv(?)", [str(file)])
