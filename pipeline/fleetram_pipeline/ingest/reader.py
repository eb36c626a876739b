"""Read one file, sheet by sheet, into typed rows and rejects."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import BinaryIO

import polars as pl

from fleetram_pipeline.ingest.batches import Keep, read_rows
from fleetram_pipeline.ingest.cell_values import Habits
from fleetram_pipeline.ingest.dates import has_two_orders
from fleetram_pipeline.ingest.entries import applying, entries_for
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.grid import Grid
from fleetram_pipeline.ingest.headers import SEARCHED_ROWS, Layout, candidates, guess_header, header_at
from fleetram_pipeline.ingest.identify import UnclaimedError, require_columns
from fleetram_pipeline.ingest.ignored import doubt_ignored
from fleetram_pipeline.ingest.latest import find_layout
from fleetram_pipeline.ingest.non_records import rows_above_header, unapplied_unit, unbracketed_units
from fleetram_pipeline.ingest.reading import Reading, together
from fleetram_pipeline.ingest.shapes.completing import Found
from fleetram_pipeline.ingest.shapes.names import Known
from fleetram_pipeline.ingest.shapes.select import UNNUMBERED, select_from
from fleetram_pipeline.ingest.shapes.sums import add_up
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.declare import TEMPORAL, Input
from fleetram_schemas.message import Message
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings

_TITLE_ROWS, _TITLED_COLUMNS = 5, 4
_FIGURE = r"^\s*\S*\d\S*(?: [\d:]+)?\s*$"
DateOrders = dict[str, dict[str, str]]
"""For each header met so far, as JSON, the order of day and month in its columns."""


def read_file(
    name: str,
    file: BinaryIO,
    settings: Settings,
    orders: DateOrders,
    tables: dict[str, Input] = INPUTS,
    keep: Keep | None = None,
    known: Known | None = None,
    only: Collection[Input] | None = None,
) -> list[Reading]:
    """Never raises for what the file holds: a reading carries its refusal. Adds what it learns to `orders`.

    `keep` takes the good rows batch by batch, so that they need not all be in memory; the reading then has none.
    `known` has the names that may stand in a title instead of a column. With `only`, other tables' rows are not read.
    """
    entries = entries_for(name, settings)
    encoding = next((entry.encoding for entry in entries if entry.encoding), None)
    reader = _Reader(settings, orders, tables, keep, known, only)
    readings: list[Reading] = []
    try:
        for grid in read_grids(file, encoding):
            for index, entry in enumerate(applying(entries, grid.sheet) or [None]):
                if index and grid.sheet is None:
                    # The later batches of a text file can be gone through only once.
                    file.seek(0)
                    [grid] = read_grids(file, encoding)
                readings.append(Reading(name, grid.sheet, grid.encoding, entry=entry, number=len(readings)))
                reader.read(readings[-1], grid)
    except FleetramError as error:
        return [Reading(name, refusal=error.message)]
    add_up(readings, keep)
    return readings


@dataclass(frozen=True)
class _Reader:
    settings: Settings
    orders: DateOrders
    tables: dict[str, Input]
    keep: Keep | None
    known: Known | None
    only: Collection[Input] | None

    def read(self, reading: Reading, grid: Grid) -> None:
        if reading.entry and not self._is_wanted(self.tables[reading.entry.table]):
            return
        try:
            self._read(reading, grid)
        except FleetramError as error:
            reading.refusal = together([error.message, *grid.notes])

    def _is_wanted(self, table: Input) -> bool:
        return self.only is None or table in self.only

    def _read(self, reading: Reading, grid: Grid) -> None:
        entry, row_numbers = reading.entry, None
        # A hidden sheet is often an old copy or a lookup list: only a configuration that names it reads it.
        if grid.hidden and (entry is None or entry.sheet is None):
            return _describe_unknown(reading, grid)
        if entry and entry.sql:
            selected = select_from(grid, entry)
            if selected is None:
                return None
            grid, row_numbers = selected
            reading.doubts += [UNNUMBERED] if row_numbers is None else []
        if not self._read_header(reading, grid):
            return _describe_unknown(reading, grid)
        assert reading.layout
        if self._is_wanted(reading.layout.table):
            habits = Habits(self.orders.setdefault(reading.signature or "", {}))
            self._borrow_date_order(reading.layout, grid, habits)
            is_summed = entry is not None and entry.add_up
            read_rows(reading, grid, self.settings, habits, None if is_summed else self.keep, row_numbers)
        return None

    def _borrow_date_order(self, layout: Layout, grid: Grid, habits: Habits) -> None:
        """One system writes all its dates alike, so its other files can settle a column of 6/1/15."""
        if not (layout.preset and layout.entry and self.known):
            return
        below = grid.cells.slice(layout.header.first_row + layout.header.rows)
        for name, heading in layout.matched.items():
            is_open = layout.table[name].kind in TEMPORAL and name not in {
                *habits.earlier_orders,
                *layout.entry.date_formats,
            }
            if is_open and has_two_orders(below[str(heading.index)]):
                orders = self.known(f"dates of {layout.preset.name}")
                habits.earlier_orders |= {name: next(iter(orders))} if len(orders) == 1 else {}

    def _read_header(self, reading: Reading, grid: Grid) -> bool:
        entry, top = reading.entry, grid.cells.head(SEARCHED_ROWS).rows()
        headers = [header_at(top, 0, 1)] if entry and entry.sql else list(candidates(top))
        reading.top = top
        try:
            found = Found(grid, reading.file, self.known)
            layout = find_layout(found, entry, self.tables, headers, self.settings.presets)
        except UnclaimedError as error:
            reading.doubts.append(error.message)
            return False
        if layout is None:
            return False
        grid.require_whole()
        reading.layout, reading.header, reading.entry = layout, layout.header, layout.entry
        require_columns(layout)
        doubts = (*grid.notes, *layout.doubts, rows_above_header(grid, layout), unapplied_unit(grid, layout))
        reading.doubts += [*filter(None, doubts), *unbracketed_units(layout)]
        reading.ignored_doubts += doubt_ignored(grid, layout)
        return True


def _describe_unknown(reading: Reading, grid: Grid) -> None:
    if grid.excess:
        reading.doubts.append(Message("it is skipped, since {excess}", excess=grid.excess))
        return
    reading.top = grid.cells.head(SEARCHED_ROWS).rows()
    is_prose = reading.file.lower().removesuffix(".gz").endswith(".txt") and not _is_regular(grid)
    reading.header = None if is_prose else guess_header(reading.top)


def _is_regular(grid: Grid) -> bool:
    """A printed list has ruled lines, and a title.

    A title is allowed only to a table that is wider than a sentence's commas, or has a column of ids, dates or numbers.
    """
    worded = pl.all().cast(pl.String).str.contains(r"[^-=_+\s]").fill_null(False)
    top = grid.cells.head(SEARCHED_ROWS)
    counts = top.select(pl.sum_horizontal(worded)).to_series()
    filled = [count for count in counts if count]
    wide = [count for count in filled if count >= 2]
    if len(wide) < 2 or len(set(wide)) > 2:
        return False
    under_header = top.filter(counts >= 2).slice(1)
    has_figures = any(under_header.select(pl.all().str.contains(_FIGURE).fill_null(False).all()).row(0))
    may_have_title = has_figures or min(wide) >= _TITLED_COLUMNS
    title_rows = min(filled.index(wide[0]), _TITLE_ROWS) if may_have_title else 0
    return len(wide) >= 0.8 * (len(filled) - title_rows)
