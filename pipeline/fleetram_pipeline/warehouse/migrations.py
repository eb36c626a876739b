"""The warehouse's format version, and the steps from each older one to the next."""

import shutil
from collections.abc import Callable
from pathlib import Path

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.files import companion, copy_with_log
from fleetram_schemas.catalog import KEPT, ddl

MIGRATIONS: list[Callable[[duckdb.DuckDBPyConnection], None]] = []
"""The first turns format 1 into 2, and so on. Only `records` and `audit` need one: results are rebuilt."""


def current_format() -> int:
    return len(MIGRATIONS) + 1


def create(db: duckdb.DuckDBPyConnection) -> None:
    db.execute(";\n".join(["BEGIN", "CREATE SCHEMA records", "CREATE SCHEMA audit", *map(ddl, KEPT), "COMMIT"]))
    db.execute(f"INSERT INTO audit.format VALUES ({current_format()})")


def check_format(db: duckdb.DuckDBPyConnection, path: Path) -> int:
    try:
        [(version,)] = db.execute("SELECT version FROM audit.format").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException, ValueError):
        raise FleetramError(f"{path} is not a fleetram warehouse. Name another file with --warehouse.") from None
    if version > current_format():
        raise FleetramError(
            f"{path} has format {version}, but this fleetram knows only up to {current_format()}. Upgrade fleetram."
        )
    return int(version)


def migrate(db: duckdb.DuckDBPyConnection, path: Path, backup: bool) -> None:
    """Bring the working copy `db` of the warehouse at `path` up to date, after backing that file up."""
    version = check_format(db, path)
    if version < current_format():
        if backup:
            copy = companion(path, f"format{version}.backup")
            copy_with_log(path, copy)
            shutil.copymode(path, copy)
        for step in MIGRATIONS[version - 1 :]:
            step(db)
        db.execute(f"UPDATE audit.format SET version = {current_format()}")
