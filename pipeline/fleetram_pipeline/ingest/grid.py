"""What every file format is read into: cells of text, with nothing guessed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import cast

import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

ROW = "row_number"
Span = tuple[int, int, int, int]
"""A merged cell: its top row, the row after its last, its left column and the column after its last."""


@dataclass(frozen=True)
class Grid:
    cells: pl.DataFrame
    """Text columns `0`, `1`, …; the first row is row 1 of a spreadsheet."""
    encoding: str
    sheet: str | None = None
    separator: str | None = None
    serial_epoch: date = date(1899, 12, 30)
    """The day that Excel's serial date 0 stands for."""
    hidden: bool = False
    typed: bool = False
    """Its numeric cells arrive with a decimal point, whatever the locale that wrote them."""
    notes: tuple[Message, ...] = ()
    """What the user should know of how it was read."""
    cut_short: bool = False
    """The file ends in the middle of its last row."""
    following: Iterable["Grid"] = ()
    """A large file's later batches, each read when it is reached."""
    offset: int = 0
    """In a later batch, what to add to a row's place to get its number in the file."""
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


def spread_merged(cells: pl.DataFrame, merged: Sequence[Span]) -> pl.DataFrame:
    """A merged cell holds its value in every row and column that it spans."""
    spans = [(t, min(b, cells.height), left, min(r, cells.width)) for t, b, left, r in merged]
    spans = [(top, bottom, left, right) for top, bottom, left, right in spans if top < bottom and left < right]
    if sum((bottom - top) * (right - left) for top, bottom, left, right in spans) > cells.height * cells.width:
        raise FleetramError(
            Message(
                "its merged cells overlap; open it in Excel and save it again",
                "병합된 셀이 서로 겹칩니다. Excel에서 열어 다시 저장하십시오",
            )
        )
    changes: dict[int, dict[int, str | None]] = {}
    for top, bottom, left, right in spans:
        for column in range(left, right):
            changes.setdefault(column, {}).update(dict.fromkeys(range(top, bottom), cells.item(top, left)))
    return cells.with_columns(
        cells[str(column)].clone().scatter(list(found), pl.Series(list(found.values()), dtype=pl.String))
        for column, found in changes.items()
    )
