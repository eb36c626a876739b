"""Tables as a page shows them: in cells, a page at a time."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import polars as pl

from fleetram.workbench.visit import Visit
from fleetram_pipeline.messages.display import shown
from fleetram_pipeline.view.marks import Doubt, DoubtOf
from fleetram_schemas.declare import NUMERIC, Column, Table

PAGE_ROWS = 50
Row = Mapping[str, Any]
Links = Mapping[str, Callable[[Row], str | None]]
"""For some columns, where a row's cell leads."""
Rows = TypeVar("Rows", pl.DataFrame, list[Any])


@dataclass(frozen=True)
class PagedCell:
    text: str
    is_number: bool = False
    href: str | None = None
    doubt: Doubt | None = None


@dataclass(frozen=True)
class Pager:
    key: str
    """The parameter of the address that has the page's number."""
    page: int
    rows: int

    @property
    def pages(self) -> int:
        return max(1, math.ceil(self.rows / PAGE_ROWS))

    @property
    def start(self) -> int:
        return (self.page - 1) * PAGE_ROWS


@dataclass(frozen=True)
class PagedTable:
    headings: Sequence[PagedCell]
    rows: Sequence[Sequence[PagedCell]]
    pager: Pager | None = None


def asked_page(visit: Visit, key: str = "page") -> int:
    typed = visit.query.get(key, "")
    return max(1, int(typed)) if typed.isdecimal() and len(typed) < 10 else 1


def page_of(visit: Visit, rows: Rows, key: str = "page") -> tuple[Rows, Pager]:
    pager = Pager(key, min(asked_page(visit, key), Pager(key, 1, len(rows)).pages), len(rows))
    return rows[pager.start : pager.start + PAGE_ROWS], pager


def columns_of(table: Table, names: str) -> list[Column]:
    return [table[name] for name in names.split()]


def cell(visit: Visit, row: Row, column: Column, links: Links | None = None, marks: DoubtOf | None = None) -> PagedCell:
    is_name = column.name == "name" and "name_ko" in row
    return PagedCell(
        visit.t.name(row) if is_name else shown(row[column.name], column, visit.lang),
        column.kind in NUMERIC,
        links[column.name](row) if links and column.name in links else None,
        marks(row, column.name) if marks else None,
    )


def listing(
    visit: Visit,
    columns: Sequence[Column],
    rows: pl.DataFrame | Iterable[Row],
    links: Links | None = None,
    marks: DoubtOf | None = None,
    key: str = "page",
) -> PagedTable:
    if isinstance(rows, pl.DataFrame):
        frame, pager = page_of(visit, rows, key)
        page: list[Any] = frame.to_dicts()
    else:
        page, pager = page_of(visit, list(rows), key)
    headings = [PagedCell(visit.t.title(column), column.kind in NUMERIC) for column in columns]
    return PagedTable(headings, [[cell(visit, row, column, links, marks) for column in columns] for row in page], pager)
