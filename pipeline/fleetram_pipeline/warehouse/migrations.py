"""The warehouse's format version, and the steps from each older one to the next."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.files import companion, copy_with_log
from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_schemas.audit import FORMAT
from fleetram_schemas.catalog import KEPT, ddl, sql_type
from fleetram_schemas.declare import Table
from fleetram_schemas.message import Message


def _add_what_is_declared(db: duckdb.DuckDBPyConnection) -> None:
    """Give `records` and `audit` the tables and columns that they lack, in the order of a new warehouse."""
    for table in KEPT:
        held = _columns(db, table.schema, table.name)
        if not held:
            db.execute(ddl(table))
        elif not set(table.names) <= held.keys():
            _widen(db, table, held)


def _columns(db: duckdb.DuckDBPyConnection, schema: str, table: str) -> dict[str, str]:
    query = """
        SELECT column_name, data_type FROM duckdb_columns()
        WHERE database_name = current_database() AND schema_name = ? AND table_name = ? ORDER BY column_index"""
    return dict(db.execute(query, [schema, table]).fetchall())


def _widen(db: duckdb.DuckDBPyConnection, table: Table, held: dict[str, str]) -> None:
    wider = replace(table, name=f"wider_{table.name}")
    db.execute(ddl(wider))
    # A user may have added columns of their own.
    for name, its_type in held.items():
        if name.lower() not in table.names:
            quoted = name.replace('"', '""')
            db.execute(f'ALTER TABLE {wider.path} ADD COLUMN "{quoted}" {its_type}')
    db.execute(f"INSERT INTO {wider.path} BY NAME FROM {table.path}")
    db.execute(f"DROP TABLE {table.path}; ALTER TABLE {wider.path} RENAME TO {table.name}")


MIGRATIONS: list[Callable[[duckdb.DuckDBPyConnection], None]] = [_add_what_is_declared, _add_what_is_declared]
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
        raise FleetramError(
            Message("{path} is not a fleetram warehouse. Name another file with --warehouse.", path=path)
        ) from None
    if version > current_format():
        raise FleetramError(
            Message(
                "{path} has format {version}, but this fleetram knows only up to {current_format}. Upgrade fleetram.",
                path=path,
                version=version,
                current_format=current_format(),
            )
        )
    return int(version)


def migrate(db: duckdb.DuckDBPyConnection, path: Path, backup: bool) -> None:
    """Bring the working copy `db` of the warehouse at `path` up to date, after backing that file up."""
    version = check_format(db, path)
    if version < current_format():
        if backup:
            copy = companion(path, f"format{version}.backup")
            copy_with_log(path, copy)
            copy_access(path, copy)
        for step in MIGRATIONS[version - 1 :]:
            step(db)
        db.execute(f"UPDATE audit.format SET version = {current_format()}")


def present_as_current(db: duckdb.DuckDBPyConnection) -> None:
    """Let a read-only connection see `records` and `audit` of an older format as a migration would leave them."""
    [(version, catalog)] = db.execute("SELECT version, current_database() FROM audit.format").fetchall()
    if version == current_format():
        return
    db.execute("CREATE SCHEMA memory.records; CREATE SCHEMA memory.audit")
    for table in KEPT:
        held = _columns(db, table.schema, table.name)
        cells = ", ".join(
            f'"{c.name}"' if c.name in held else f'NULL::{sql_type(c)} AS "{c.name}"' for c in table.columns
        )
        if table is FORMAT:
            query = f"SELECT {current_format()} AS version"
        elif not held:
            query = f"SELECT {cells} WHERE false"
        else:
            # The models tell lines apart by rowid, which a view has only if it selects it.
            rowid = ", rowid" if table.path == "records.consumption" else ""
            query = f"SELECT {cells}{rowid} FROM {catalog}.{table.path}"
        db.execute(f"CREATE VIEW memory.{table.path} AS {query}")
    db.execute(f"SET search_path = '{catalog}.main,memory.records,memory.audit'")
