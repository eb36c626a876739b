"""Read an Excel binary workbook. The records' numbers and layouts are those of Microsoft's [MS-XLSB]."""

import struct
from collections.abc import Iterator

from xlrd import error_text_from_code

from fleetram_pipeline.ingest.grid import EPOCH_1900, EPOCH_1904, Grid
from fleetram_pipeline.ingest.workbooks.number_formats import code_of
from fleetram_pipeline.ingest.workbooks.package import Package
from fleetram_pipeline.ingest.workbooks.sheet import Sheet

_ROW, _BLANK, _PACKED, _ERROR, _TRUTH, _REAL, _TEXT, _SHARED = range(8)
_RESULTS = {8: _TEXT, 9: _REAL, 10: _TRUTH, 11: _ERROR}
_SHORT = {kind + 11: kind for kind in range(_BLANK, _SHARED + 1)}
"""Cells that leave out their column, and follow the one before them."""
_STRING, _FORMAT, _STYLE, _RICH_TEXT = 19, 44, 47, 62
_END_OF_CELLS, _PROPERTIES, _SHEET, _CALCULATION, _MERGE, _CELL_STYLES = 146, 153, 156, 157, 176, 617
_CELLS = {*range(_BLANK, _SHARED + 1), *_RESULTS, *_SHORT, _RICH_TEXT}
_HIDDEN_ROW = 0x10


def read_xlsb(package: Package, part: str) -> list[Grid]:
    book, links = list(_records(package, part)), package.links(part)
    from_1904 = any(body[0] & 1 for kind, body in book if kind == _PROPERTIES)
    awaits_calculation = any(body[24] & 1 for kind, body in book if kind == _CALCULATION)
    shared = _records(package, package.companion(part, "sharedStrings"))
    strings = [_text(body, 1) for kind, body in shared if kind == _STRING]
    codes = _format_codes(package, part)
    grids = []
    for listed in (body for kind, body in book if kind == _SHEET):
        link = links.get(_text(listed, 8))
        if link and link.kind == "worksheet":
            name, hidden = _text(listed, 12 + 2 * _whole(listed, 8)), bool(_whole(listed, 0))
            sheet = Sheet(name, EPOCH_1904 if from_1904 else EPOCH_1900, hidden, awaits_calculation)
            _fill(sheet, _records(package, link.part), strings, codes)
            grids.append(sheet.grid("xlsb"))
    if not grids:
        raise ValueError("no sheet is listed")
    return grids


def _format_codes(package: Package, workbook: str) -> dict[int, str]:
    """The number format of each style."""
    own: dict[int, str] = {}
    format_ids: list[int] = []
    for kind, body in _records(package, package.companion(workbook, "styles")):
        if kind == _FORMAT:
            own.setdefault(_whole(body, 0, 2), _text(body, 2))
        elif kind == _CELL_STYLES:
            # Those before it were the named styles.
            format_ids = []
        elif kind == _STYLE:
            format_ids.append(_whole(body, 2, 2))
    return {style: code_of(format_id, own) for style, format_id in enumerate(format_ids)}


def _fill(sheet: Sheet, records: Iterator[tuple[int, bytes]], strings: list[str], codes: dict[int, str]) -> None:
    row, column, is_whole = 0, -1, False
    for kind, body in records:
        if kind == _ROW:
            row, column = _whole(body, 0), -1
            if body[11] & _HIDDEN_ROW:
                sheet.hidden_rows.add(row)
        elif kind in _CELLS:
            column, cell = (column + 1, body) if kind in _SHORT else (_whole(body, 0), body[4:])
            value = _value(_RESULTS.get(kind) or _SHORT.get(kind, kind), cell[4:], strings)
            put = sheet.put_result if kind in _RESULTS else sheet.put
            put(row, column, value, codes.get(_whole(cell, 0, 3), ""))
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            sheet.merged.append((top, bottom + 1, left, right + 1))
        elif kind == _END_OF_CELLS:
            is_whole = True
    if not is_whole:
        raise ValueError("a sheet ends early")


def _value(kind: int, data: bytes, strings: list[str]) -> str | float:
    if kind == _SHARED:
        return strings[_whole(data, 0)]
    if kind == _REAL:
        return float(struct.unpack_from("<d", data)[0])
    if kind == _PACKED:
        return _unpacked(int.from_bytes(data[:4], "little", signed=True))
    if kind in (_TEXT, _RICH_TEXT):
        return _text(data, 0 if kind == _TEXT else 1)
    if kind == _TRUTH:
        return "true" if data[0] else "false"
    return str(error_text_from_code.get(data[0], "#N/A")) if kind == _ERROR else ""


def _unpacked(packed: int) -> float:
    """Thirty bits hold a whole number or the start of a float. The lowest bit says that it counts hundredths."""
    number = packed >> 2 if packed & 2 else struct.unpack("<d", struct.pack("<ii", 0, packed & ~3))[0]
    return number / 100 if packed & 1 else float(number)


def _records(package: Package, part: str | None) -> Iterator[tuple[int, bytes]]:
    data = package.read(part) if part else b""
    place = 0
    while place < len(data):
        kind, place = _seven_bits_a_byte(data, place)
        size, place = _seven_bits_a_byte(data, place)
        if place + size > len(data):
            raise ValueError(f"{part} ends early")
        yield kind, data[place : place + size]
        place += size


def _seven_bits_a_byte(data: bytes, place: int) -> tuple[int, int]:
    number = 0
    for shift in (0, 7, 14, 21):
        byte = data[place]
        number, place = number | (byte & 0x7F) << shift, place + 1
        if byte < 0x80:
            break
    return number, place


def _whole(data: bytes, place: int, size: int = 4) -> int:
    return int.from_bytes(data[place : place + size], "little")


def _text(data: bytes, place: int) -> str:
    return data[place + 4 : place + 4 + 2 * _whole(data, place)].decode("utf-16-le", "replace")
