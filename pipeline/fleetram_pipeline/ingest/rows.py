"""Parse a body's text by declared type, check the rules, and part the good rows from the rejects."""

from dataclasses import dataclass, field

import polars as pl

from fleetram_pipeline.ingest.body import SURPLUS, Body
from fleetram_pipeline.ingest.dates import FIRST_YEAR, LAST_YEAR, DateHints, Dates, parse_dates
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout
from fleetram_pipeline.ingest.numbers import DecimalMarks, parse_numbers
from fleetram_pipeline.ingest.text import parse_ids, parse_text, parse_words
from fleetram_pipeline.ingest.units import unit_factor
from fleetram_schemas.declare import IDENTIFIERS, NUMERIC, TEMPORAL, Column, Input, Kind
from fleetram_schemas.settings import FilesEntry, Settings

REJECT_SCHEMA = pl.Schema(
    {ROW: pl.UInt32, "column_name": pl.String, "value": pl.String, "reason": pl.String, "cells": pl.String}
)
_Fault = tuple[str, str, pl.Series]
"""A column, a reason, and which rows it holds for."""


@dataclass(frozen=True)
class Parsed:
    rows: pl.DataFrame
    rejects: pl.DataFrame
    rejected_rows: pl.DataFrame
    """What could be read of each rejected row: enough, often, to tell which record it meant."""
    date_orders: dict[str, str]


@dataclass
class Habits:
    """How a file writes its dates and numbers. Each batch adds to this, and must agree with it."""

    earlier_orders: dict[str, str]
    """The date orders of earlier files with the same header."""
    orders: dict[str, str] = field(default_factory=dict)
    marks: DecimalMarks = field(default_factory=DecimalMarks)


def parse_rows(
    grid: Grid, layout: Layout, body: Body, entry: FilesEntry | None, settings: Settings, habits: Habits
) -> Parsed:
    from fleetram_schemas.rules import breaches

    table, text = layout.table, body.text
    entry = entry or FilesEntry(match="*", table=table.name)
    numeric = {c.name: text[c.name] for c in table.columns if c.kind in NUMERIC and c.name in layout.matched}
    mark = entry.decimal or habits.marks.learn(numeric, text[ROW], grid.separator)
    dates: dict[str, Dates] = {}
    values: dict[str, pl.Series] = {}
    for column in table.columns:
        name, cells = column.name, text[column.name]
        if column.kind in TEMPORAL:
            orders = habits.earlier_orders.get(name), habits.orders.get(name)
            hints = DateHints(settings.timezone, grid.serial_epoch, entry.date_formats.get(name), *orders)
            dates[name] = parse_dates(cells, text[ROW], column, hints)
            values[name] = dates[name].values
        elif name in numeric:
            factor = unit_factor(column, layout.matched[name].unit, layout.matched[name].text)
            # Parquet's decimals keep their last zeros, and no setting makes their point a thousands mark.
            own = "." if grid.encoding == "parquet" and not cells.str.contains(",", literal=True).any() else mark
            values[name] = parse_numbers(cells, column, own, factor, grid.encoding in ("xlsx", "xls", "parquet"))
        elif column.kind is Kind.ID and name in body.ordinary:
            values[name] = cells
        else:
            values[name] = _parse_plain(cells, column, settings)

    shifted = "lies beyond the header's last column, so the row's cells have shifted; quote cells that hold a separator"
    faults: list[_Fault] = [(SURPLUS, shifted, text[SURPLUS].is_not_null())]
    if grid.cut_short:
        cut = "is in a last row that ends early, so the file may be cut short; export it again, or complete the row"
        faults.append((SURPLUS, cut, text[ROW] == grid.offset + grid.cells.height))
    for column in table.columns:
        if values[column.name].null_count() > text[column.name].null_count():
            unread = values[column.name].is_null() & text[column.name].is_not_null()
            faults.append((column.name, _unreadable(column), unread))
    rows = _complete(pl.DataFrame({ROW: text[ROW], **values}), table, dates)
    for name in entry.yearly_ids:
        year = rows[table.dated_by or ""].dt.year()
        faults.append(
            (table.dated_by or "", f"is blank, but yearly_ids needs it for {name}; fill it in", year.is_null())
        )
        rows = rows.with_columns(pl.format("{}-{}", year, pl.col(name)).alias(name))
    faults += breaches(table, rows)

    rejects = _rejects(faults, text, grid, layout)
    habits.orders |= {name: found.order for name, found in dates.items() if found.order and found.order != "any"}
    if rejects.is_empty():
        return Parsed(rows, rejects, rows.clear(), habits.orders)
    bad = rows[ROW].is_in(rejects[ROW].implode())
    return Parsed(rows.filter(~bad), rejects, rows.filter(bad), habits.orders)


def _parse_plain(text: pl.Series, column: Column, settings: Settings) -> pl.Series:
    if column.kind in NUMERIC:
        return parse_numbers(text, column, ".")
    if column.kind in IDENTIFIERS:
        is_part, as_niin = column.kind is Kind.PART, settings.part_ids == "niin"
        return parse_ids(text, stock_numbers=is_part and as_niin, repair=as_niin or not is_part)
    return parse_words(text, column) if column.words else parse_text(text)


def _unreadable(column: Column) -> str:
    if column.kind in TEMPORAL:
        return f"is no date from {FIRST_YEAR} to {LAST_YEAR}; write it as 2011-03-05, or set `date_formats`"
    if column.kind in NUMERIC:
        return "is no whole number; correct it" if column.kind is Kind.COUNT else "is no number; write it as 1234.5"
    if column.words:
        return f"is none of {', '.join(column.words)}; correct it, or say what it means under `values`"
    return (
        "is a ditto mark, or was turned into a rounded number or an error by Excel; export the column in full, as text"
    )


def _complete(rows: pl.DataFrame, table: Input, dates: dict[str, Dates]) -> pl.DataFrame:
    """Fill in defaults, and let a bare end date on its start's day mean the start."""
    rows = rows.with_columns(
        pl.col(c.name).fill_null(c.default) for c in table.columns if c.default is not None and rows[c.name].has_nulls()
    )
    for start, end in table.ordered:
        if table[end].kind is Kind.INSTANT:
            same_day = pl.lit(dates[end].bare) & (pl.col(end).dt.date() == pl.col(start).dt.date())
            rows = rows.with_columns(pl.when(same_day).then(start).otherwise(end).alias(end))
    return rows


def _rejects(faults: list[_Fault], text: pl.DataFrame, grid: Grid, layout: Layout) -> pl.DataFrame:
    """One row for each rejected row, with its first fault and all its cells as typed."""
    found = [pl.DataFrame(schema=REJECT_SCHEMA).drop("cells")]
    for name, reason, holds in faults:
        if not holds.any():
            continue
        rows = text.select(ROW, value=name).filter(holds)
        if name in layout.matched:
            typed = grid.cells[str(layout.matched[name].index)].gather(rows[ROW] - grid.offset - 1)
            rows = rows.with_columns(value=typed)
        column = pl.lit(None if name == SURPLUS else name, pl.String)
        found.append(rows.select(ROW, column_name=column, value="value", reason=pl.lit(reason)))
    if len(found) == 1:
        return pl.DataFrame(schema=REJECT_SCHEMA)
    rejects = pl.concat(found).unique(ROW, keep="first", maintain_order=True).sort(ROW)
    titles = {str(heading.index): heading.text for heading in layout.header.headings}
    numbered = {place: f"#{int(place) + 1}" for place in grid.cells.columns}
    names = numbered | titles if len(set((numbered | titles).values())) == len(numbered) else numbered
    named = [pl.col(place).alias(name) for place, name in names.items()]
    cells = grid.cells[rejects[ROW] - grid.offset - 1].select(pl.struct(named).struct.json_encode())
    return rejects.with_columns(cells=cells.to_series())
