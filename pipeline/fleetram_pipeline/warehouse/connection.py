"""Open a warehouse, with no download and no surprise."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from importlib import resources
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.warehouse.migrations import check_format
from fleetram_schemas.catalog import literal
from fleetram_schemas.message import Message

Database = duckdb.DuckDBPyConnection
# Under its own name, a file called records.duckdb would make the schema `records` ambiguous.
ALIAS = "fleetram_warehouse"
_FEW_RECORDS = 10_000
_FOR_MANY_ROWS = "join_filter_pushdown, compressed_materialization, late_materialization, common_subplan"
_DAMAGE = re.compile(
    r"Corrupt database file|Could not read enough bytes|Failed to load metadata"
    r"|^Serialization Error|Failure while replaying WAL"
)
_HELD = re.compile(
    r"Could not set lock|Conflicting lock|already open|used by another process|handle conflict", re.IGNORECASE
)


class HeldError(PassingError):
    """Another process has the warehouse open for writing."""


class DamagedError(FleetramError):
    """The file is not as it was written."""

    @classmethod
    def of(cls, path: Path, cause: str) -> "DamagedError":
        return cls(
            Message(
                "{path} is damaged: {cause}. Bring back a backup with `fleetram restore`, and have the disk checked.",
                path=path,
                cause=cause,
            )
        )


def connect(path: Path | None, read_only: bool, disposable: bool = False, alias: str = ALIAS) -> Database:
    """With no path, the database is in memory. A `disposable` file keeps no log, and is whole only once closed."""
    db = duckdb.connect(config={"autoinstall_known_extensions": False, "autoload_known_extensions": False})
    db.execute("SET enable_progress_bar = false; SET temp_directory = ''")
    if path is None:
        return db
    # The oldest storage version, so that the DuckDB 1.x inside analysts' tools can open the file.
    options = "READ_ONLY" if read_only else "STORAGE_VERSION 'v1.0.0'"
    if disposable:
        options += ", RECOVERY_MODE 'no_wal_writes'"
    try:
        name = alias.replace('"', '""')
        db.execute(f'ATTACH {literal(str(path.absolute()))} AS "{name}" (TYPE duckdb, {options}); USE "{name}"')
    except (duckdb.Error, UnicodeDecodeError) as error:
        db.close()
        raise _explain(path, error) from None
    return db


def limit_memory(db: Database, gigabytes: float) -> None:
    """DuckDB counts only its own blocks. The rest is for what it overshoots by, a file's batch and the statistics."""
    db.execute(f"SET memory_limit = '{(gigabytes - 1) * 700:.0f}MB'")


def plan_lightly_if_small(db: Database) -> None:
    """With few records, a second thread and these optimisers cost more than they save."""
    if value(db, "SELECT sum(estimated_size) FROM duckdb_tables() WHERE schema_name = 'records'") < _FEW_RECORDS:
        db.execute(f"SET threads = 1; SET disabled_optimizers = '{_FOR_MANY_ROWS}'")


@contextmanager
def scratch(gigabytes: float) -> Iterator[Database]:
    """An empty database in memory, which spills into the system's temporary folder."""
    with TemporaryDirectory() as spill, connect(None, read_only=False) as db:
        limit_memory(db, gigabytes)
        db.execute("SET temp_directory = ?", [spill])
        yield db


@contextmanager
def second_connection(db: Database) -> Iterator[Database]:
    """For another thread. It finds tables where `db` does, but none that is temporary."""
    with db.cursor() as second:
        second.execute("SET search_path = ?", [value(db, "SELECT current_setting('search_path')")])
        try:
            yield second
        finally:
            second.interrupt()


@contextmanager
def explaining(path: Path) -> Iterator[None]:
    """Call damage by its name, and Ctrl-C too, which DuckDB turns into an error of its own."""
    try:
        yield
    except (duckdb.Error, RuntimeError) as error:
        if isinstance(error, duckdb.InterruptException) or str(error) == "Query interrupted":
            raise KeyboardInterrupt from None
        if isinstance(error, duckdb.Error) and _DAMAGE.search(first_line(error)):
            raise DamagedError.of(path, first_line(error)) from None
        raise


def _explain(path: Path, error: Exception) -> FleetramError:
    message, cause = str(error), first_line(error)
    # DuckDB quotes the bytes that it cannot make sense of, and they need not be text.
    if _DAMAGE.search(cause) or isinstance(error, UnicodeDecodeError):
        return DamagedError.of(path, cause)
    if _HELD.search(message):
        holder = re.search(r"(?:held|open) in\s+(.*?\(PID \d+\))", message, re.DOTALL)
        program = holder[1] if holder else Message("another program")
        return HeldError(
            Message(
                "{path} is open for writing in {program}. Close it there, or connect read-only.",
                path=path,
                program=program,
            )
        )
    # Without its opening bytes, a damaged warehouse cannot be told from some other file.
    kind = DamagedError if "not a valid DuckDB database file" in cause else FleetramError
    return kind(
        Message(
            "Cannot open the warehouse {path}: {cause}. "
            "Name another with --warehouse, or if it is damaged, bring back a backup with `fleetram restore`.",
            path=path,
            cause=cause.rstrip("!"),
        )
    )


def first_line(error: BaseException) -> str:
    """DuckDB follows its cause with the query, and with hints."""
    return str(error).partition("\n")[0].rstrip(".") or type(error).__name__


def require_warehouse(path: Path) -> None:
    if not path.is_file():
        raise FleetramError(
            Message(
                "There is no warehouse at {path}. Make it with `fleetram run`, or name it with --warehouse.", path=path
            )
        )


@contextmanager
def reading(path: Path, gigabytes: Callable[[Database], float] | None = None, alias: str = ALIAS) -> Iterator[Database]:
    """A connection that can neither write nor reach any other file.

    With `gigabytes`, which tells its memory from the warehouse, it spills into the system's temporary folder.
    """
    require_warehouse(path)
    spilling = TemporaryDirectory() if gigabytes else nullcontext("")
    with spilling as spill, connect(path, read_only=True, alias=alias) as db, explaining(path):
        check_format(db, path)
        if gigabytes:
            limit_memory(db, gigabytes(db))
            db.execute("SET temp_directory = ?", [spill])
        db.execute("SET enable_external_access = false; SET lock_configuration = true")
        try:
            yield db
        finally:
            # After Ctrl-C, DuckDB's threads go on with the query, and closing would wait for them.
            db.interrupt()


def sql_file(package: str, name: str) -> str:
    """The text of `queries/NAME.sql` in a package."""
    return resources.files(package).joinpath("queries", f"{name}.sql").read_text(encoding="utf-8")


def value(db: Database, query: str, *parameters: object) -> Any:
    """The first cell of a query's first row, or None."""
    rows = db.execute(query, parameters).fetchall()
    return rows[0][0] if rows else None


def rows(db: Database, query: str, *parameters: object) -> list[dict[str, Any]]:
    cursor = db.execute(query, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def insert(db: Database, table: str, row: dict[str, object]) -> None:
    columns = ", ".join(f'"{name}"' for name in row)
    db.execute(f"INSERT INTO {table} ({columns}) VALUES ({', '.join('?' * len(row))})", list(row.values()))
