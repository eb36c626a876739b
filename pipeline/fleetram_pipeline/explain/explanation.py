"""What an explanation is made of."""

from dataclasses import dataclass
from typing import Any

import polars as pl

from fleetram_pipeline.messages.display import NOTHING
from fleetram_pipeline.results.queries import query_text
from fleetram_pipeline.warehouse.connection import Database

Row = dict[str, Any]


@dataclass(frozen=True)
class Explanation:
    """One thing explained: a title, then sentences, a table, or both."""

    title: str
    lines: tuple[str, ...] = ()
    table: pl.DataFrame | None = None


def sql(name: str) -> str:
    return query_text(__package__, name)


def amount(value: float | None) -> str:
    """With enough digits that the arithmetic can be followed on a calculator."""
    if value is None:
        return NOTHING
    # An availability just short of 1 must not read as perfect.
    digits = 2 if abs(value) >= 100 else 8 if 0.9999 < value < 1 else 4
    return f"{value:,.{digits}f}".rstrip("0").rstrip(".")


def place(row: Row) -> str:
    return f"{row['file']}{', sheet ' + row['sheet'] if row['sheet'] else ''}, row {row['row_number']}"


def tabled(db: Database, title: str, name: str, *parameters: object, note: str = "") -> list[Explanation]:
    """An explanation with the rows of the query of that name, if it has any."""
    table = db.sql(sql(name), params=parameters).pl()
    return [Explanation(title, (note,) if note else (), table)] if table.height else []
