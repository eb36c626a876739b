"""What an explanation is made of."""

from dataclasses import dataclass, field, replace
from typing import Any

import polars as pl

from fleetram_pipeline.messages.display import NOTHING
from fleetram_pipeline.spreadsheets.tables import localised
from fleetram_pipeline.view import View
from fleetram_schemas.declare import Table
from fleetram_schemas.message import Message

Row = dict[str, Any]


@dataclass(frozen=True)
class Explanation:
    """One thing explained: a title, then sentences, a table, or both."""

    title: str
    lines: tuple[str, ...] = ()
    table: pl.DataFrame | None = None
    table_ko: pl.DataFrame | None = field(default=None, repr=False)
    """The same table, with Korean headings, words and names."""


def sql(view: View, name: str) -> str:
    return view.sql(__package__, name)


def found(view: View, name: str, *parameters: object) -> list[Row]:
    """The rows of the query of that name."""
    return view.rows(sql(view, name), *parameters)


def named(row: Row) -> Message:
    """The name of an equipment or a part; empty if it has none."""
    return Message.of(row["name"] or row["name_ko"] or "", row["name_ko"] or row["name"] or "")


def amount(value: float | None) -> str:
    """With enough digits that the arithmetic can be followed on a calculator."""
    if value is None:
        return NOTHING
    # An availability just short of 1 must not read as perfect.
    digits = 2 if abs(value) >= 100 else 8 if 0.9999 < value < 1 else 4
    return f"{value:,.{digits}f}".rstrip("0").rstrip(".")


def place(row: Row) -> Message:
    if row["sheet"]:
        return Message("{file}, sheet {sheet}, row {row_number}", **row)
    return Message("{file}, row {row_number}", **row)


def tabled(view: View, title: str, name: str, of: Table, *parameters: object, note: str = "") -> list[Explanation]:
    """An explanation with the rows of the query of that name, if it has any. They have some of the columns of `of`."""
    table = in_korean = view.frame(sql(view, name), *parameters)
    if table.is_empty():
        return []
    if "name_ko" in table.columns:
        in_korean = table.with_columns(name=pl.coalesce("name_ko", "name")).drop("name_ko")
        table = table.drop("name_ko")
    shown = replace(of, columns=tuple(of[column] for column in table.columns))
    return [Explanation(title, (note,) if note else (), table, localised(shown, in_korean, "ko"))]
