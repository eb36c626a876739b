"""What every file format is read into: cells of text, with nothing guessed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple, cast

import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

ROW = "row_number"
EPOCH_1900, EPOCH_1904 = date(1899, 12, 30), date(1904, 1, 1)


class Measure(NamedTuple):
    """A number, and what its format shows beside it."""

    number: float
    unit: str = ""
    scaled: bool = False
    """The format shows it in thousands or millions."""


@dataclass(frozen=True)
class Grid:
    cells: pl.DataFrame
    """Text columns `0`, `1`, …; the first row is row 1 of a spreadsheet."""
    encoding: str
    sheet: str | None = None
    separator: str | None = None
    serial_epoch: date = EPOCH_1900
    """The day that Excel's serial date 0 stands for."""
    hidden: bool = False
    typed: bool = False
    """Its numeric cells arrive with a decimal point, whatever the locale that wrote them."""
    notes: tuple[Message, ...] = ()
    """What the user should know of how it was read."""
    numbers: Mapping[str, Measure] = field(default_factory=dict)
    """The number behind each text that a format has made of one, such as `90분`."""
    months: Mapping[str, str] = field(default_factory=dict)
    """Each date that is only ever shown as its month, as Excel does with a typed `2011-03`, and that month."""
    cut_short: bool = False
    """The file ends in the middle of its last row."""
    following: Iterable["Grid"] = ()
    """A large file's later batches, each read when it is reached."""
    offset: int = 0
    """In a later batch, what to add to a row's place to get its number in the file."""
    excess: Message | None = None
    """The limit that a sheet is beyond. It then has only its first cells, which tell whether it holds records."""
    checked: bool = False
    """Its cells are known to be short enough, so a copy need not look again."""

    def __post_init__(self) -> None:
        if self.checked:
            return
        object.__setattr__(self, "checked", True)
        for column in self.cells.iter_columns():
            if cast(int, column.str.len_bytes().max() or 0) > limits.CELL_CHARACTERS:
                too_long = column.str.len_chars().gt(limits.CELL_CHARACTERS).arg_true()
                if len(too_long):
                    raise limits.long_cell(too_long[0] + 1)

    def require_whole(self) -> None:
        if self.excess:
            raise FleetramError(self.excess)

    def under(self, head: pl.DataFrame) -> "Grid":
        """A later batch, with the file's title and header above it."""
        return replace(self, cells=pl.concat([head, self.cells], how="diagonal"), offset=self.offset - head.height)


def text_schema(width: int) -> dict[str, type[pl.DataType]]:
    return {str(index): pl.String for index in range(width)}


def cells_from_rows(rows: Sequence[Sequence[str | None]]) -> pl.DataFrame:
    width = max(map(len, rows), default=0)
    limits.check_shape(len(rows), width, limits.SHEET_CELLS)
    padded = [[*row, *[None] * (width - len(row))] for row in rows] if width else []
    return pl.DataFrame(padded, schema=text_schema(width), orient="row")
