"""Put tables' rows into the sheets that XlsxWriter has laid out.

XlsxWriter takes a Python call for each cell, and a report has millions. Written by columns, they take a second.
"""

import io
import re
import zipfile
from pathlib import Path

import polars as pl

_BATCH_ROWS = 50_000
_CELL_LETTERS = 32_767
_EXCEL_DAY_OF_1970 = 25_569
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;", "\ufffe": "\ufffd", "\uffff": "\ufffd"}
_ESCAPES |= {chr(code): f"_x{code:04X}_" for code in range(32) if chr(code) not in "\t\n\r"}


def with_rows(skeleton: io.BytesIO, bodies: dict[int, pl.DataFrame], path: Path) -> None:
    """`bodies` has the rows of each sheet, by its number from 1. Each cell takes its column's format."""
    sheets = {f"xl/worksheets/sheet{number}.xml": rows for number, rows in bodies.items()}
    with zipfile.ZipFile(skeleton) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name in source.namelist():
            if name not in sheets:
                book.writestr(name, source.read(name))
                continue
            rows = sheets[name]
            head, end, tail = source.read(name).decode().partition("</sheetData>")
            head = re.sub(r'(<dimension ref="A1:[A-Z]+)1"', rf'\g<1>{rows.height + 1}"', head)
            styles = [
                style
                for first, last, style in re.findall(
                    r'<col min="(\d+)" max="(\d+)"[^>]*?(?: style="(\d+)")?(?: customWidth="1")?/>', head
                )
                for _ in range(int(first), int(last) + 1)
            ]
            cells = [_cell(pl.nth(index + 1), kind, styles[index]) for index, kind in enumerate(rows.dtypes)]
            elements = [pl.format('<row r="{}">', pl.nth(0)), *cells, pl.lit("</row>")]
            with book.open(name, "w") as sheet:
                sheet.write(head.encode())
                for batch in rows.with_row_index("#", offset=2).iter_slices(_BATCH_ROWS):
                    sheet.write(_joined(batch, elements))
                sheet.write((end + tail).encode())


def _joined(rows: pl.DataFrame, elements: list[pl.Expr]) -> memoryview:
    """The CSV writer joins texts in half the time of `concat_str`, and XML allows blanks between elements."""
    xml = io.BytesIO()
    texts = rows.select(element.alias(str(number)) for number, element in enumerate(elements))
    texts.write_csv(xml, include_header=False, separator=" ", quote_style="never")
    return xml.getbuffer()


def _cell(value: pl.Expr, kind: pl.DataType, style: str) -> pl.Expr:
    opening = f'<c s="{style}"' if style else "<c"
    if kind == pl.String:
        text = (
            value.str.head(_CELL_LETTERS).str.replace_all(r"(_x[0-9A-Fa-f]{4}_)", "_x005F$1").str.replace_many(_ESCAPES)
        )
        cell = pl.format(opening + ' t="inlineStr"><is><t>{}</t></is></c>', text)
    elif kind == pl.Boolean:
        cell = pl.format(opening + ' t="b"><v>{}</v></c>', value.cast(pl.Int8))
    else:
        if kind.is_temporal():
            value = value.cast(pl.Datetime("ms")).dt.epoch("ms") / 86_400_000 + _EXCEL_DAY_OF_1970
        cell = pl.format(opening + "><v>{}</v></c>", pl.when(value.cast(pl.Float64).is_finite()).then(value))
    # A cell carries no address, so even an empty one must hold its place.
    return cell.fill_null("<c/>")
