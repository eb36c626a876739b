"""What every file format is read into: cells of text, with nothing guessed."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import polars as pl

from pipeline.ingest import limits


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

    def __post_init__(self) -> None:
        for column in self.cells.iter_columns():
            if column.str.len_bytes().gt(limits.CELL_CHARACTERS).any():
                too_long = column.str.len_chars().gt(limits.CELL_CHARACTERS).arg_true()
                if len(too_long):
                    raise limits.long_cell(too_long[0] + 1)


def text_schema(width: int) -> dict[str, type[pl.DataType]]:
    return {str(index): pl.String for index in range(width)}


def cells_from_rows(rows: Sequence[Sequence[str | None]]) -> pl.DataFrame:
    width = max(map(len, rows), default=0)
    limits.check_shape(len(rows), width, limits.SHEET_CELLS)
    padded = [[*row, *[None] * (width - len(row))] for row in rows] if width else []
    return pl.DataFrame(padded, schema=text_schema(width), orient="row")
