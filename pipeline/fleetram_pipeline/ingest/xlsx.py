"""Read an XLSX workbook's sheets as text.

fastexcel reads the values. What it does not tell (merged cells, error cells, how far a sheet reaches) is found first,
by streaming each sheet's XML, so that a sheet that would exhaust memory is refused before it is loaded.
"""

import html
import io
import re
import zipfile
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from xml.etree import ElementTree

import fastexcel
import polars as pl

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.grid import Grid, Span, spread_merged, text_schema
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_schemas.message import Message

_CHUNK_BYTES = 1 << 22
_CELL = r"<(?:\w+:)?c\s[^>]*?\br=[\"']([A-Za-z]{1,9})([0-9]{1,18})[\"'][^>]*"
_ANY_CELL = r"<(?:\w+:)?c[\s>/]"
_MERGE = re.compile(rb"<(?:\w+:)?mergeCell\s[^>]*?ref=[\"']([A-Z]+)(\d+):([A-Z]+)(\d+)")
_ERROR = re.compile(
    rb"<(?:\w+:)?c\s([^>]*?\bt=[\"']e[\"'][^>]*)>(?:<(?:\w+:)?f\b[^>]*>(?:[^<]*</[^>]*>)?)?<[^>]*>([^<]*)"
)
_UNCOMPUTED = re.compile(
    rb"<(?:\w+:)?c\s([^>]*)><(?:\w+:)?f\b[^>]*>(?:[^<]*</[^>]*>)?(?:<v\s*/>|<v></v>)?</(?:\w+:)?c>"
)
_REFERENCE = re.compile(rb"\br=[\"']([A-Z]+)(\d+)")


@dataclass
class _Survey:
    merged: list[Span] = field(default_factory=list)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)


def read_xlsx(data: bytes) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNZIPPED_BYTES:
            raise FleetramError(
                Message(
                    f"it unzips to over {limits.UNZIPPED_BYTES // 2**30} GB, the limit; save it as CSV",
                    f"압축을 푼 크기가 한도인 {limits.UNZIPPED_BYTES // 2**30} GB를 넘습니다. CSV로 저장하십시오",
                )
            )
        _refuse_endless_parts(archive)
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {
            link.attrib["Id"]: link.attrib["Target"] for link in links if link.attrib["Type"].endswith("/worksheet")
        }
        surveys = {}
        for sheet in book.iterfind(".//{*}sheet"):
            target = targets.get(next(value for name, value in sheet.items() if name.endswith("}id")))
            if target:
                surveys[sheet.attrib["name"]] = _survey(archive, target[1:] if target[0] == "/" else f"xl/{target}")
    from_1904 = any(found.get("date1904") in ("1", "true") for found in book.iterfind("{*}workbookPr"))
    epoch = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
    workbook = fastexcel.read_excel(data)
    grids = []
    for name, survey in surveys.items():
        loaded = workbook.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
        cells = spread_merged(_with_errors(_cells(loaded, from_1904), survey.errors), survey.merged)
        grids.append(Grid(cells, "xlsx", name, serial_epoch=epoch, typed=True, hidden=loaded.visible != "visible"))
    return grids


def _refuse_endless_parts(archive: zipfile.ZipFile) -> None:
    """Beside the sheets, only the cells' text can be large, and then only because there is much of it."""
    for member in archive.infolist():
        if member.file_size > 4 * _CHUNK_BYTES:
            if member.filename.lower().endswith("sharedstrings.xml"):
                deque(_chunks(archive, member.filename), maxlen=0)
            elif member.filename in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"):
                raise FleetramError(
                    Message(
                        "its list of sheets and names is too long; copy the table to a new workbook",
                        "시트와 이름의 목록이 너무 깁니다. 표를 새 통합 문서에 복사하십시오",
                    )
                )


def _column_index(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _chunks(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    """The XML in pieces that end between cells."""
    rest = b""
    with archive.open(member) as stream:
        while piece := stream.read(_CHUNK_BYTES):
            rest += piece
            cut = max(rest.rfind(start) for start in (b"<c ", b":c ", b"<row", b"mergeCell ", b"si>"))
            cut = rest.rfind(b"<", 0, cut + 1)
            if cut > 0:
                yield rest[:cut]
                rest = rest[cut:]
            elif len(rest) > 4 * _CHUNK_BYTES:
                raise FleetramError(
                    Message(
                        f"it has a cell of over {limits.CELL_CHARACTERS:,} characters; shorten it",
                        f"{limits.CELL_CHARACTERS:,}자를 넘는 셀이 있습니다. 내용을 줄이십시오",
                    )
                )
    yield rest


def _survey(archive: zipfile.ZipFile, member: str) -> _Survey:
    survey = _Survey()
    rows = columns = 0
    for chunk in _chunks(archive, member):
        # A cell with no value, only a format, closes itself and takes no memory.
        xml = pl.Series("tag", [chunk.decode(errors="replace")])
        tags = xml.str.extract_all(_CELL).explode().drop_nulls()
        if xml.str.count_matches(_ANY_CELL).item() > len(tags):
            # Some systems leave out the cells' addresses: then a cell's place follows from its row's.
            lines = re.split(rb"<(?:\w+:)?row\b", chunk)
            numbers = (re.match(rb"[^>]*?\br=[\"'](\d{1,18})", line) for line in lines[1:])
            for number in numbers:
                rows = max(rows, int(number[1])) if number else rows + 1
            columns = max(columns, *(len(re.findall(_ANY_CELL.encode(), line)) for line in lines))
            limits.check_shape(rows, columns, limits.SHEET_CELLS)
        places = tags.filter(~tags.str.ends_with("/")).str.extract_groups(_CELL).struct.unnest()
        if places.height:
            rows = max(rows, places.select(pl.col("2").cast(pl.Int64).max()).item())
            columns = max(columns, *(_column_index(letters.upper()) + 1 for letters in places["1"].unique()))
            limits.check_shape(rows, columns, limits.SHEET_CELLS)
        if b"mergeCell" in chunk:
            for left, top, right, bottom in _MERGE.findall(chunk):
                first, last = _column_index(left.decode()), _column_index(right.decode())
                survey.merged.append((int(top) - 1, int(bottom), first, last + 1))
        # Either would otherwise arrive as a blank, and take the column's default.
        faulty = _ERROR.findall(chunk) if b'"e"' in chunk or b"'e'" in chunk else []
        if b"<f" in chunk or b":f" in chunk:
            faulty += [(tag, b"#CALC!") for tag in _UNCOMPUTED.findall(chunk) if b'"str"' not in tag]
        for tag, text in faulty:
            if place := _REFERENCE.search(tag):
                survey.errors[int(place[2]) - 1, _column_index(place[1].decode())] = html.unescape(text.decode())
    return survey


def _cells(sheet: fastexcel.ExcelSheet, from_1904: bool) -> pl.DataFrame:
    values = sheet.to_polars()
    places = [column.absolute_index for column in sheet.available_columns()]
    if not places or values.is_empty():
        return pl.DataFrame()
    values.columns = [str(place) for place in places]
    return values.select(
        _as_shown(pl.col(name), from_1904).alias(name) if int(name) in places else pl.lit(None, pl.String).alias(name)
        for name in text_schema(max(places) + 1)
    )


def _as_shown(cell: pl.Expr, from_1904: bool) -> pl.Expr:
    """A date arrives with a time of 00:00:00, and a duration as an instant just after Excel's day zero."""
    instant = cell.str.extract(r"^((?:1899|190\d)-\d\d-\d\d \d\d:\d\d:\d\d)").str.to_datetime("%F %T", strict=False)
    # Excel counts a 29 February 1900 that never was.
    zero = pl.when(instant < date(1900, 3, 1)).then(pl.datetime(1899, 12, 31)).otherwise(pl.datetime(1899, 12, 30))
    hours = (instant - (pl.datetime(1904, 1, 1) if from_1904 else zero)).dt.total_hours()
    duration = pl.format("{}:{}", hours, instant.dt.to_string("%M:%S"))
    return pl.coalesce(duration, cell.str.replace(r"^(\d{4}-\d\d-\d\d) 00:00:00$", "$1"))


def _with_errors(cells: pl.DataFrame, errors: dict[tuple[int, int], str]) -> pl.DataFrame:
    for column in {column for _, column in errors if column < cells.width}:
        found = {row: text for (row, place), text in sorted(errors.items()) if place == column and row < cells.height}
        if found:
            cells = cells.with_columns(cells[str(column)].scatter(list(found), list(found.values())))
    return cells
