"""The parts that an explanation is made of."""

from dataclasses import dataclass

import polars as pl

from pipeline.display import NOTHING
from pipeline.warehouse.connection import Database


@dataclass(frozen=True)
class Section:
    """One part of an explanation: a title, then sentences, a table, or both."""

    title: str
    lines: tuple[str, ...] = ()
    table: pl.DataFrame | None = None


def amount(value: float | None) -> str:
    """With enough digits that the arithmetic can be followed on a calculator."""
    return NOTHING if value is None else f"{value:,.{2 if abs(value) >= 100 else 4}f}".rstrip("0").rstrip(".")


def tabled(db: Database, title: str, query: str, *parameters: object) -> list[Section]:
    """A section with the query's rows, if it has any."""
    table = db.sql(query, params=parameters).pl()
    return [Section(title, table=table)] if table.height else []
