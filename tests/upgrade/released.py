"""A user's warehouse and inbox, as release 0.1.0 left them."""

import lzma
import shutil
from collections import Counter
from pathlib import Path

import duckdb

from tests.harness import Fleet

RELEASE = Path(__file__).with_name("release")


def released(name, folder):
    fleet = Fleet(folder)
    shutil.copytree(RELEASE / name / "inbox", fleet.inbox, dirs_exist_ok=True)
    fleet.warehouse.write_bytes(lzma.decompress((RELEASE / name / "warehouse.xz").read_bytes()))
    return fleet


def contents(warehouse):
    """Every table and view by its path, as DuckDB alone reads it."""
    with duckdb.connect(warehouse, read_only=True) as db:
        paths = db.sql("SELECT table_schema || '.' || table_name FROM information_schema.tables").fetchall()
        return {path: db.table(path).pl() for (path,) in paths}


def counted(table, columns):
    return Counter(table.select(columns).iter_rows())
