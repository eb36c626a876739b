"""Run an analyst's query."""

import re
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import duckdb

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import Database, explaining, reading
from fleetram_schemas.message import Message

T = TypeVar("T")


def _only_reads(db: Database, query: str) -> bool:
    kinds = [statement.type.name for statement in db.extract_statements(query)]
    # A statement with a PIVOT is parsed into several, whatever it does: its first word tells.
    opens_as_query = re.match(r"\s*(PIVOT|SELECT|FROM|WITH)\b", query, re.IGNORECASE) is not None
    return kinds == ["SELECT"] or (kinds == ["MULTI"] and opens_as_query)


@contextmanager
def querying(warehouse: Path, query: str) -> Iterator[Database]:
    """A connection on which to run `query`, once that is known to be one statement that only reads."""
    with reading(warehouse) as db:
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
            raise FleetramError(Message("The query failed: {error}", error=error)) from None


def batches(db: Database, query: str) -> tuple[list[str], Iterator[list[tuple[Any, ...]]]]:
    """A query's column names, and its rows a batch at a time."""
    result = heeding_ctrl_c(db, lambda: db.execute(query))
    names = [column[0] for column in result.description]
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
