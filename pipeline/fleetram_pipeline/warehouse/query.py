"""Run an analyst's query."""

import re
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import ALIAS, Database, explaining, reading
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_schemas.message import Message

T = TypeVar("T")
_OPENS_A_QUERY = {"SELECT", "FROM", "WITH", "VALUES", "TABLE", "PIVOT", "PIVOT_WIDER", "UNPIVOT", "PIVOT_LONGER"}
_OPENS_A_QUERY |= {"DESCRIBE", "DESC", "SHOW", "SUMMARIZE"}
_BEFORE_A_QUERY = {"EXPLAIN", "ANALYZE", "ANALYSE", "VERBOSE", "FORMAT", "JSON", "TEXT", "(", ")", ","}
_TOKEN = re.compile(rb"\w+|--|/\*|.")
_TAKEN_NAMES = {"main", "temp", "system", "memory", "information_schema", "pg_catalog", "records", "audit"}


def _only_reads(db: Database, query: str) -> bool:
    kinds = [statement.type.name for statement in db.extract_statements(query)]
    if kinds not in (["MULTI"], ["EXPLAIN"]):
        return kinds == ["SELECT"]
    # A statement with a PIVOT is parsed into several, whatever it does, and EXPLAIN ANALYZE runs what follows it.
    return next((word for word in _words(query) if word not in _BEFORE_A_QUERY), "") in _OPENS_A_QUERY


def _words(query: str) -> Iterator[str]:
    """How each token starts. Comments are none."""
    text = query.encode()
    for start, _ in duckdb.tokenize(query):
        if (found := _TOKEN.match(text, start)) and not found[0].startswith((b"--", b"/*")):
            yield found[0].decode(errors="replace").upper()


def _name_of(warehouse: Path, query: str) -> str:
    """The name that other clients give the file, as in fleet.main.ship_ram, unless that could be a schema's."""
    name = next(filter(None, warehouse.name.split(".")), ALIAS)
    return ALIAS if name.lower() in _TAKEN_NAMES or ALIAS in query.lower() or not name.isprintable() else name


@contextmanager
def querying(warehouse: Path, query: str, capped: bool = False) -> Iterator[Database]:
    """A connection on which to run `query`, once that is known to be one statement that only reads.

    If `capped`, it keeps within `memory_gb`.
    """
    gigabytes = (lambda db: last_settings(db).memory_gb) if capped else None
    with reading(warehouse, gigabytes, _name_of(warehouse, query)) as db:
        try:
            if not _only_reads(db, query):
                raise FleetramError(
                    Message("Only one statement that reads can be run here, such as SELECT or DESCRIBE.")
                )
            with explaining(warehouse):
                yield db
        except duckdb.PermissionException:
            raise FleetramError(
                Message("A query here can read only the warehouse. Use a DuckDB client for other files.")
            ) from None
        except duckdb.Error as error:
            if capped and isinstance(error, duckdb.OutOfMemoryException):
                raise FleetramError(
                    Message("The query needs more memory than `memory_gb`. Narrow it, or run it with `fleetram sql`.")
                ) from None
            raise FleetramError(Message("The query failed: {error}", error=error)) from None


def batches(db: Database, query: str) -> tuple[list[str], Iterator[list[tuple[Any, ...]]]]:
    """A query's column names, and its rows a batch at a time."""
    result = heeding_ctrl_c(db, lambda: db.execute(query))
    names = [column[0] for column in result.description]
    if names == ["explain_key", "explain_value"]:
        # A plan is drawn in one cell, and a table would show it as one line.
        plans = heeding_ctrl_c(db, result.fetchall)
        return ["plan"], iter([[(line,) for _, plan in plans for line in str(plan).splitlines()]])
    return names, iter(lambda: heeding_ctrl_c(db, lambda: result.fetchmany(10_000)), [])


def heeding_ctrl_c(db: Database, work: Callable[[], T]) -> T:
    """DuckDB is deaf to Ctrl-C for as long as a step of a query runs on the calling thread. So another one calls."""
    with ThreadPoolExecutor(1) as thread:
        working: Future[T] = thread.submit(work)
        try:
            # In short waits, so that it is noticed on Windows too.
            while not working.done():
                wait([working], timeout=0.2)
        finally:
            while not working.done():
                db.interrupt()
                wait([working], timeout=0.2)
        return working.result()
