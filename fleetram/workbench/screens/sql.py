"""SQL: one read-only query or a recipe, on the page or as a file."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from threading import Timer
from typing import Any

from fastapi import APIRouter, Response

from fleetram.cli.formats import Format, save_as, table_cell
from fleetram.workbench.downloads import download
from fleetram.workbench.listings import PAGE_ROWS, PagedCell, PagedTable, asked_page
from fleetram.workbench.recipes import recipes
from fleetram.workbench.visit import Visiting
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.query import batches, querying
from fleetram_schemas.catalog import RESULTS
from fleetram_schemas.message import Message

router = APIRouter()
QUERY_SECONDS = 60.0
_PURPOSE = Message("After a run, this screen answers your own queries, and has ready ones for the usual questions.")


@contextmanager
def _result(warehouse: Path, query: str) -> Iterator[tuple[list[str], Iterator[tuple[Any, ...]]]]:
    """A page has no Ctrl-C, and a query that never ended would hold the warehouse open."""
    try:
        with querying(warehouse, query, capped=True) as db:
            timer = Timer(QUERY_SECONDS, db.interrupt)
            timer.daemon = True
            timer.start()

            def in_time(fetched: Iterator[list[tuple[Any, ...]]]) -> Iterator[list[tuple[Any, ...]]]:
                for batch in fetched:
                    # Between two batches, DuckDB has nothing to interrupt.
                    if timer.finished.is_set():
                        raise KeyboardInterrupt
                    yield batch

            try:
                names, fetched = batches(db, query)
                yield names, chain.from_iterable(in_time(fetched))
            finally:
                timer.cancel()
    except KeyboardInterrupt:
        raise FleetramError(
            Message(
                "The query was stopped after {query_seconds:g} seconds. Narrow it, or run it with `fleetram sql`.",
                query_seconds=QUERY_SECONDS,
            )
        ) from None


@router.get("/sql")
def sql(visit: Visiting, query: str = "") -> Response:
    if not visit.standing.run:
        return visit.no_figures(_PURPOSE)
    page, found, fault, has_more = asked_page(visit), None, None, False
    try:
        if query.strip():
            with _result(visit.bench.warehouse, query) as (names, rows):
                shown = list(islice(rows, (page - 1) * PAGE_ROWS, page * PAGE_ROWS + 1))
            cells = [[PagedCell(table_cell(v), isinstance(v, int | float | Decimal)) for v in row] for row in shown]
            headings = [PagedCell(name, any(row[index].is_number for row in cells)) for index, name in enumerate(names)]
            found, has_more = PagedTable(headings, cells[:PAGE_ROWS]), len(cells) > PAGE_ROWS
    except FleetramError as error:
        fault = error.message
    with visit.reading() as view:
        grave = view.grave
    return visit.page(
        "sql",
        query=query,
        grave=grave,
        found=found,
        fault=fault,
        page=page,
        has_more=has_more,
        recipes=recipes(),
        tables=RESULTS,
    )


@router.get("/sql/result")
def result(visit: Visiting, query: str) -> Response:
    def write(path: Path) -> None:
        with _result(visit.bench.warehouse, query) as (names, rows):
            save_as(Format.csv, names, rows, path)

    return download("result.csv", write)
