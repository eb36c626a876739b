"""Put tables' rows into the sheets that XlsxWriter has laid out.

XlsxWriter takes a Python call for each cell, and a report has millions. Written by columns, they take a second.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from fleetram_pipeline.threads import one_ahead

BATCH_ROWS = 50_000
_CELL_LETTERS = 32_767
_EXCEL_DAY_OF_1970 = 25_569
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;", "\ufffe": "\ufffd", "\uffff": "\ufffd"}
_ESCAPES |= {chr(code): f"_x{code:04X}_" for code in range(32) if chr(code) not in "\t\n\r"}
_LIKE_AN_ESCAPE = "_x[0-9A-Fa-f]{4}_"
_COLUMN = r'<col min="(\d+)" max="(\d+)"[^>]*?(?: style="(\d+)")?(?: customWidth="1")?/>'


@dataclass
class Rows:
    """A table's rows, which need not all be in memory. They can be gone through once."""

    height: int
    head: pl.DataFrame
    """The first of them, by which columns get their widths."""
    batches: Iterator[pl.DataFrame]
    _coming: pl.DataFrame | None = None

    @classmethod
    def of(cls, rows: pl.DataFrame) -> "Rows":
        return cls(rows.height, rows, rows.iter_slices(BATCH_ROWS))

    def take(self, count: int) -> Iterator[pl.DataFrame]:
        """The next so many."""
        while count:
            batch = next(self.batches) if self._coming is None else self._coming
            # Looking beyond the last batch lets their source close.
            self._coming = batch.slice(count) if batch.height > count else next(self.batches, None)
            yield batch.head(count)
            count -= min(count, batch.height)


@dataclass(frozen=True)
class SheetBody:
    """What goes under one sheet's header."""

    height: int
    batches: Iterable[pl.DataFrame]


def with_rows(skeleton: io.BytesIO, bodies: dict[int, SheetBody], path: Path) -> None:
    """`bodies` go by their sheets' numbers from 1, and are read in that order. Each cell takes its column's format."""
    sheets = {f"xl/worksheets/sheet{number}.xml": body for number, body in bodies.items()}
    with zipfile.ZipFile(skeleton) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in source.namelist():
            if name not in sheets:
                book.writestr(name, source.read(name))
        for name, body in sheets.items():
            head, end, tail = source.read(name).decode().partition("</sheetData>")
            head = re.sub(r'(<dimension ref="A1:[A-Z]+)1"', rf'\g<1>{body.height + 1}"', head)
            columns = re.findall(_COLUMN, head)
            styles = [style for first, last, style in columns for _ in range(int(first), int(last) + 1)]
            with book.open(name, "w") as sheet:
                sheet.write(head.encode())
                for xml in one_ahead(_as_xml(body.batches, styles)):
                    sheet.write(xml)
                sheet.write((end + tail).encode())


def _as_xml(batches: Iterable[pl.DataFrame], styles: list[str]) -> Iterator[memoryview]:
    """The CSV writer joins texts in half the time of `concat_str`, and XML allows blanks between elements."""
    first_row = 2
    for rows in batches:
        opening = pl.format('<row r="{}">', pl.int_range(first_row, first_row + rows.height))
        elements = [opening, *map(_cell, rows, styles), pl.lit("</row>")]
        texts = rows.select(element.alias(str(number)) for number, element in enumerate(elements))
        xml = io.BytesIO()
        texts.write_csv(xml, include_header=False, separator=" ", quote_style="never")
        yield xml.getbuffer()
        first_row += rows.height


def _cell(cells: pl.Series, style: str) -> pl.Expr:
    opening = f'<c s="{style}"' if style else "<c"
    value = pl.lit(cells)
    if cells.dtype == pl.String:
        cell = pl.format(opening + ' t="inlineStr"><is><t>{}</t></is></c>', _escaped(cells))
    elif cells.dtype == pl.Boolean:
        cell = pl.format(opening + ' t="b"><v>{}</v></c>', value.cast(pl.Int8))
    else:
        if cells.dtype.is_temporal():
            value = value.cast(pl.Datetime("ms")).dt.epoch("ms") / 86_400_000 + _EXCEL_DAY_OF_1970
        cell = pl.format(opening + "><v>{}</v></c>", pl.when(value.cast(pl.Float64).is_finite()).then(value))
    # A cell carries no address, so even an empty one must hold its place.
    return cell.fill_null("<c/>")


def _escaped(cells: pl.Series) -> pl.Expr:
    """Most columns need no change, which one search of all their text shows."""
    text, joined = pl.lit(cells), cells.str.join()
    if cells.str.len_bytes().gt(_CELL_LETTERS).any():
        text = text.str.head(_CELL_LETTERS)
    if joined.str.contains(f"{_LIKE_AN_ESCAPE}|[{''.join(_ESCAPES)}]").item():
        text = text.str.replace_all(f"({_LIKE_AN_ESCAPE})", "_x005F$1").str.replace_many(_ESCAPES)
    return text
