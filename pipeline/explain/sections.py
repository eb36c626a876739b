"""The parts that an explanation is made of."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from pipeline.display import NOTHING
from pipeline.warehouse.connection import Database

Row = dict[str, Any]


@dataclass(frozen=True)
class Section:
    """One part of an explanation: a title, then sentences, a table, or both."""

    title: str
    lines: tuple[str, ...] = ()
    table: pl.DataFrame | None = None


def amount(value: float | None) -> str:
    """With enough digits that the arithmetic can be followed on a calculator."""
    if value is None:
        return NOTHING
    # An availability just short of 1 must not read as perfect.
    digits = 2 if abs(value) >= 100 else 8 if 0.9999 < value < 1 else 4
    return f"{value:,.{digits}f}".rstrip("0").rstrip(".")


def place(row: Row) -> str:
    return f"{row['file']}{', sheet ' + row['sheet'] if row['sheet'] else ''}, row {row['row_number']}"


def tabled(db: Database, title: str, query: str, *parameters: object, note: str = "") -> list[Section]:
    """A section with the query's rows, if it has any."""
    table = db.sql(query, params=parameters).pl()
    return [Section(title, (note,) if note else (), table)] if table.height else []
