"""Turn a body's text into values of the declared types. What cannot be read becomes null."""

from dataclasses import dataclass, field

import polars as pl

from fleetram_pipeline.ingest.body import Body, clock_of
from fleetram_pipeline.ingest.dates import DateHints, Dates, has_dotted_days, on_clock_of, parse_dates, with_times
from fleetram_pipeline.ingest.grid import ROW, Grid
from fleetram_pipeline.ingest.headers import Layout, fold
from fleetram_pipeline.ingest.numbers import DecimalMarks, parse_numbers, without_unclear
from fleetram_pipeline.ingest.shown_units import plain_numbers
from fleetram_pipeline.ingest.text import parse_ids, parse_text, parse_words
from fleetram_pipeline.ingest.units import known_unit, unit_factor
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import IDENTIFIERS, NUMERIC, TEMPORAL, Column, Kind
from fleetram_schemas.logs import WORK_ORDERS
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import FilesEntry, Settings

_ASIDES = ("level", "impact", "cause", "repair_hours", "description", "unit_price")


@dataclass
class Habits:
    """How a file writes its dates and numbers. Each batch adds to this, and must agree with it."""

    earlier_orders: dict[str, str]
    """The date orders of earlier files with the same header."""
    orders: dict[str, str] = field(default_factory=dict)
    marks: DecimalMarks = field(default_factory=DecimalMarks)
    lenient_marks: DecimalMarks = field(default_factory=DecimalMarks)
    """Those of all its numbers. A column that format 1 did not read must not change how the others are."""


def lenient_columns(layout: Layout) -> set[str]:
    """The optional columns that format 1 did not read. A fault in one blanks the cell, and never costs the row."""
    table = layout.table
    if INPUTS.get(table.name) is not table:
        return set()
    # A preset's quantity or date is all that its row has to say.
    relied_on = layout.preset.columns - {*_ASIDES} if layout.preset else set()
    new = (c for c in table.columns if max(table.since, c.since) > 1 or c.name in layout.newly_read - relied_on)
    optional = (column for column in new if not (column.required or column.once_required))
    return {column.name for column in optional if column.name in layout.matched}


class CellValues:
    """One batch's values, column by column."""

    def __init__(self, grid: Grid, layout: Layout, body: Body, settings: Settings, habits: Habits) -> None:
        self._grid, self._layout, self._body, self._settings, self._habits = grid, layout, body, settings, habits
        self._entry = layout.entry or FilesEntry(match="*", table=layout.table.name)
        self.lenient = lenient_columns(layout)
        self.causes: dict[str, Message] = {}
        """Why a whole lenient column could not be read."""
        columns = layout.table.columns
        self.dates = {column.name: self._dates(column) for column in columns if column.kind in TEMPORAL}
        self.clock_changes = self._keep_lengths()
        """How many ends have been moved."""
        numbers = self._numbers([c for c in columns if c.kind in NUMERIC and c.name in layout.matched])
        self.values = {name: dates.values for name, dates in self.dates.items()} | numbers
        self.values = {c.name: self.values[c.name] if c.name in self.values else self._plain(c) for c in columns}

    def _dates(self, column: Column) -> Dates:
        name, text = column.name, self._body.text
        orders = self._habits.earlier_orders.get(name), self._habits.orders.get(name)
        is_assembled = name in self._layout.pieces or self._layout.across is not None
        form = None if is_assembled else self._entry.date_formats.get(name)
        hints = DateHints(self._settings.timezone, self._grid.serial_epoch, form, *orders)
        # A spreadsheet keeps a typed 2011-03 as the first of March, and shows it as a month.
        ends_month = name in ("last_day", "read_on") and self._grid.months
        cells = text[name].replace(dict(self._grid.months)) if ends_month else text[name]
        try:
            dates = parse_dates(cells, text[ROW], column, hints)
        except FleetramError as error:
            self._excuse(name, error)
            dates = parse_dates(cells.clear(len(cells)), text[ROW], column, hints)
        return with_times(dates, text[clock_of(name)]) if name in self._layout.clocks else dates

    def _keep_lengths(self) -> int:
        """Times are stored as local ones, and so a span across a change of the clocks would be an hour out."""
        table, as_read = self._layout.table, dict(self.dates)
        spans = [(start, end) for start, end in table.ordered if table[start].kind is table[end].kind is Kind.INSTANT]
        if table is WORK_ORDERS:
            spans = [("reported_at", "opened_at"), ("reported_at", "closed_at"), *spans]
        for start, end in spans:
            self.dates[end] = on_clock_of(self.dates[start], self.dates[end])
        moved = (end for end in as_read if self.dates[end] is not as_read[end])
        return sum(int((self.dates[end].values != as_read[end].values).sum()) for end in moved)

    def _numbers(self, columns: list[Column]) -> dict[str, pl.Series]:
        factors, texts = {}, {}
        for column in columns:
            cells = self._body.text[column.name]
            try:
                factors[column] = self._factor(column)
            except FleetramError as error:
                self._excuse(column.name, error)
                factors[column], cells = 1.0, cells.clear(len(cells))
            texts[column] = plain_numbers(cells, self._grid.numbers, column, factors[column])
        strict = {column: cells for column, cells in texts.items() if column.name not in self.lenient}
        marks: dict[Column, str | None] = dict.fromkeys(strict, self._mark(self._habits.marks, strict))
        lenient = [column for column in columns if column not in strict]
        try:
            marks |= dict.fromkeys(lenient, self._mark(self._habits.lenient_marks, texts) if lenient else None)
        except FleetramError as error:
            for column in lenient:
                self._excuse(column.name, error)
                marks[column], texts[column] = None, without_unclear(texts[column])
        return {column.name: self._number(column, texts[column], marks[column], factors[column]) for column in columns}

    def _factor(self, column: Column) -> float:
        heading = self._layout.matched[column.name]
        unit = known_unit(fold(self._entry.units[column.name])) if column.name in self._entry.units else heading.unit
        return unit_factor(column, unit, heading.text)

    def _mark(self, marks: DecimalMarks, texts: dict[Column, pl.Series]) -> str | None:
        if self._entry.decimal:
            return self._entry.decimal
        text, formats = self._body.text, self._entry.date_formats
        dotted = (has_dotted_days(text[name], dates.order, formats.get(name)) for name, dates in self.dates.items())
        return marks.learn(texts, text[ROW], self._grid.separator, lambda: not self._grid.typed and any(dotted))

    def _number(self, column: Column, cells: pl.Series, mark: str | None, factor: float) -> pl.Series:
        # Parquet's decimals keep their last zeros, and no setting makes their point a thousands mark.
        if self._grid.encoding == "parquet" and not cells.str.contains(",", literal=True).any():
            mark = "."
        values = parse_numbers(cells, column, mark, factor, self._grid.typed)
        return 0 - values if column.name in self._entry.negate else values

    def _plain(self, column: Column) -> pl.Series:
        text = self._body.text[column.name]
        if column.kind in NUMERIC:
            return parse_numbers(text, column, ".")
        if column.kind is Kind.ID and column.name in self._body.ordinary:
            return text
        if column.kind in IDENTIFIERS:
            is_part, as_niin = column.kind is Kind.PART, self._settings.part_ids == "niin"
            return parse_ids(text, stock_numbers=is_part and as_niin, repair=as_niin or not is_part)
        return parse_words(text, column) if column.words else parse_text(text)

    def _excuse(self, name: str, error: FleetramError) -> None:
        if name not in self.lenient:
            raise error
        self.causes[name] = error.message
