"""The rows that cannot be stored, each with its first fault and its cells as typed."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import polars as pl

from fleetram_pipeline.ingest.body import GRID_ROW, SURPLUS
from fleetram_pipeline.ingest.dates import FIRST_YEAR, LAST_YEAR
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.places import cell_place
from fleetram_pipeline.ingest.shapes.cross_table import CELL_PLACE
from fleetram_schemas.declare import NUMERIC, TEMPORAL, Column, Input, Kind
from fleetram_schemas.message import Message, joined, korean

REJECT_SCHEMA = pl.Schema(
    {ROW: pl.UInt32, **dict.fromkeys(("column_name", "value", "reason", "reason_ko", "cells"), pl.String)}
)
SHIFTED = Message(
    "lies beyond the header's last column, so the row's cells have shifted; quote cells that hold a separator"
)
CUT_SHORT = Message(
    "is in a last row that ends early, so the file may be cut short; export it again, or complete the row"
)
NO_TIME = Message("is no time of day; write it as 08:30")


class Fault(NamedTuple):
    name: str
    """A column of the body's text."""
    reason: Message
    holds: pl.Series
    """For each of the body's rows."""


def unreadable(column: Column) -> Message:
    if column.kind in TEMPORAL:
        return Message(
            "is no date from {first_year} to {last_year}; write it as 2011-03-05, or set `date_formats`",
            first_year=FIRST_YEAR,
            last_year=LAST_YEAR,
        )
    if column.kind is Kind.COUNT:
        return Message("is no whole number; correct it")
    if column.kind in NUMERIC:
        return Message("is no number; write it as 1234.5")
    if column.words:
        labels = joined(", ", map(column.word, column.words))
        return Message("is none of {labels}; correct it, or say what it means under `values`", labels=labels)
    return Message(
        "is a ditto mark, or was turned into a rounded number or an error by Excel; export the column in full, as text"
    )


def first_faults(faults: list[Fault], text: pl.DataFrame, grid: Grid, layout: Layout) -> pl.DataFrame:
    """The rejects, in the order of the body's rows."""
    numbered = text.with_row_index("position")
    found = [_at_fault(numbered.filter(fault.holds), fault, grid, layout) for fault in faults]
    if not found:
        return pl.DataFrame(schema=REJECT_SCHEMA)
    rejects = pl.concat(found).unique("position", keep="first", maintain_order=True).sort("position")
    titles = {str(heading.index): heading.text for heading in layout.header.headings}
    places = {place: f"#{int(place) + 1}" for place in grid.cells.columns}
    names = places | titles if len(set((places | titles).values())) == len(places) else places
    named = [pl.col(place).alias(name) for place, name in names.items()]
    cells = grid.cells[rejects[GRID_ROW]].select(pl.struct(named).struct.json_encode())
    return rejects.with_columns(cells=cells.to_series()).select(REJECT_SCHEMA.names())


def _at_fault(rows: pl.DataFrame, fault: Fault, grid: Grid, layout: Layout) -> pl.DataFrame:
    name, typed = fault.name, rows[fault.name]
    headings = layout.headings_of(name)
    if len(headings) == 1 and CELL_PLACE not in rows.columns:
        typed = grid.cells[str(headings[0].index)].gather(rows[GRID_ROW])
    column = None if name == SURPLUS else name.partition(" ")[0]
    return rows.select(
        "position",
        ROW,
        GRID_ROW,
        column_name=pl.lit(column, pl.String),
        value=typed,
        reason=pl.lit(str(fault.reason)),
        reason_ko=pl.lit(korean(fault.reason)),
    )


def describe_reject(reject: Mapping[str, Any], table: Input | None = None) -> Message:
    """With its `table`, the Korean names the column in Korean."""
    row, name = reject[ROW], reject["column_name"]
    if name and table and name in table.names:
        place = cell_place(row, table[name])
    else:
        place = Message("row {row}, column {name}", row=row, name=name) if name else Message("row {row}", row=row)
    typed = repr(str(reject["value"])[:60]) if reject["value"] else Message("the cell")
    reason = Message.of(reject["reason"], reject.get("reason_ko"))
    return Message("{place}: {typed} {reason}", context="a reject", place=place, typed=typed, reason=reason)
