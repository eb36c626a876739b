"""Collect one sheet's cells, in any order, and lay them out as a grid."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

import numpy as np
import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.grid import EPOCH_1900, Grid, Measure
from fleetram_pipeline.ingest.headers import SEARCHED_ROWS
from fleetram_pipeline.ingest.workbooks.shown import Overrun, show_number, show_text
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

UNCALCULATED = "#CALC!"
Span = tuple[int, int, int, int]
"""A merged cell: its top row, the row after its last, its left column and the column after its last."""
_Place = tuple[int, int]
_SCHEMA = pl.Schema({"row": pl.Int32, "column": pl.Int32, "text": pl.String})
_PENDING_CELLS = 100_000


@dataclass
class Sheet:
    """Rows and columns count from 0."""

    name: str | None
    epoch: date = EPOCH_1900
    hidden: bool = False
    awaits_calculation: bool = False
    """The program that wrote it may have left its formulas for a spreadsheet to calculate."""
    merged: list[Span] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        self._height = self._width = 0
        self.excess: Message | None = None
        self._batches: list[pl.DataFrame] = []
        self._pending: list[tuple[int, int, str]] = []
        self._numbers: dict[str, Measure] = {}
        self._months = Counter[str]()
        self._overruns: dict[Overrun, list[_Place]] = {overrun: [] for overrun in Overrun}
        self._uncalculated: list[_Place] = []
        self._zero_results: list[_Place] = []
        self._empty_results: list[_Place] = []
        self._has_results = False

    def put(self, row: int, column: int, value: str | float, code: str = "") -> None:
        """`code` is the cell's number format."""
        if value == "":
            return
        if row >= self._height or column >= self._width:
            self.reach(row + 1, column + 1)
            if row >= self._height or column >= self._width:
                return
        if code or not isinstance(value, str):
            shown = show_text(value, code) if isinstance(value, str) else show_number(value, code, self.epoch)
            value = shown.text
            if shown.measure:
                self._numbers[value] = shown.measure
            if shown.is_month:
                self._months[value] += 1
            if shown.overrun:
                self._overruns[shown.overrun].append((row, column))
        self._pending.append((row, column, value))
        if len(self._pending) >= _PENDING_CELLS:
            self._flush()

    def put_result(self, row: int, column: int, value: str | float | None, code: str = "") -> None:
        """What is stored as a formula's result, if anything."""
        if value is None:
            self._uncalculated.append((row, column))
            return
        self.put(row, column, value, code)
        if value:
            self._has_results = True
        elif self.awaits_calculation:
            (self._empty_results if value == "" else self._zero_results).append((row, column))

    def put_all(self, cells: pl.DataFrame) -> None:
        """Many cells whose `text` is final, each with its `row` and `column`."""
        if cells.height:
            self.reach(*cells.select(pl.col("row", "column").max() + 1).row(0))
            self._batches.append(self._within(cells).select(_SCHEMA.names()).cast(_SCHEMA))

    def reach(self, rows: int, columns: int) -> None:
        """Beyond a limit, it keeps only the cells that may hold a header."""
        self._height, self._width = max(self._height, rows), max(self._width, columns)
        if not self.excess:
            try:
                return limits.check_shape(self._height, self._width, limits.SHEET_CELLS)
            except FleetramError as error:
                self.excess = error.message
        self._height, self._width = min(self._height, SEARCHED_ROWS), min(self._width, limits.COLUMNS)

    def _within(self, cells: pl.DataFrame) -> pl.DataFrame:
        return cells.filter(pl.col("row") < self._height, pl.col("column") < self._width) if self.excess else cells

    def grid(self, encoding: str) -> Grid:
        # A program that cannot calculate stores 0 or nothing for every formula.
        if not self._has_results:
            self._uncalculated += self._zero_results + self._empty_results
            self._zero_results = []
        for row, column in self._uncalculated:
            self.put(row, column, UNCALCULATED)
        self._flush()
        cells = self._within(pl.concat(self._batches, rechunk=True))
        self._batches = []
        return Grid(
            self._laid_out(cells),
            encoding,
            self.name,
            serial_epoch=self.epoch,
            hidden=self.hidden,
            typed=True,
            notes=tuple(self._notes(cells["row"])),
            numbers=self._numbers,
            excess=self.excess,
            months=self._only_months(cells["text"]),
        )

    def _only_months(self, texts: pl.Series) -> dict[str, str]:
        """Where another cell shows the same date as a day, the text alone cannot tell the two apart."""
        found = Counter(texts.filter(texts.is_in(list(self._months)))) if self._months else Counter()
        return {text: text[:7] for text, count in self._months.items() if found[text] == count}

    def _flush(self) -> None:
        self._batches.append(pl.DataFrame(self._pending, schema=_SCHEMA, orient="row"))
        self._pending = []

    def _laid_out(self, cells: pl.DataFrame) -> pl.DataFrame:
        """A merged cell holds its value in every row and column that it spans."""
        texts = cells["text"].extend_constant(None, 1).rechunk()
        # For each place, which of the texts stands there. The last is the blank.
        which = np.full((self._width, self._height), cells.height, np.uint32)
        which[cells["column"].to_numpy(), cells["row"].to_numpy()] = np.arange(cells.height, dtype=np.uint32)
        covered = 0
        for top, bottom, left, right in self.merged:
            span = which[left:right, top:bottom]
            covered += span.size
            if covered > which.size:
                raise FleetramError(Message("its merged cells overlap; open it in Excel and save it again"))
            if span.size:
                span[:] = span[0, 0]
        return pl.DataFrame({str(column): texts.gather(places) for column, places in enumerate(which)})

    def _notes(self, filled_rows: pl.Series) -> Iterator[Message]:
        if self._uncalculated:
            count, first = _count_and_first(self._uncalculated)
            yield Message(
                "{count} formula(s), first in {first}, were never calculated, and read as {uncalculated}; "
                "open the file in Excel and save it",
                count=count,
                first=first,
                uncalculated=UNCALCULATED,
            )
        if self._zero_results:
            count, first = _count_and_first(self._zero_results)
            yield Message(
                "{count} formula(s), first in {first}, read as 0, but may never have been calculated; "
                "open the file in Excel and save it",
                count=count,
                first=first,
            )
        if places := self._overruns[Overrun.UNCLEAR]:
            count, first = _count_and_first(places)
            yield Message(
                "{count} cell(s), first in {first}, have a clock's format but hold a number such as 2, which could "
                "mean 2 or 48 hours, and cannot be read; format them as a number, or as [h]:mm",
                count=count,
                first=first,
            )
        if places := self._overruns[Overrun.READ_IN_FULL]:
            count, first = _count_and_first(places)
            yield Message(
                "{count} cell(s), first in {first}, hold a longer time than their format shows, such as 30:30 shown as "
                "6:30, and are read in full; format them as [h]:mm to check them",
                count=count,
                first=first,
            )
        if self.hidden_rows and (rows := self.hidden_rows.intersection(filled_rows.unique())):
            yield Message(
                "{rows:,} hidden or filtered row(s), first row {first}, are read like the others; "
                "delete them if they should not count",
                rows=len(rows),
                first=min(rows) + 1,
            )


def _count_and_first(places: list[_Place]) -> tuple[str, str]:
    row, column = min(places)
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{len(places):,}", f"{letters}{row + 1}"
