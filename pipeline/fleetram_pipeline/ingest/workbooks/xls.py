"""Read an Excel 97–2003 workbook. What xlrd does not tell of formulas is found in the records of [MS-XLS]."""

import io
import struct
from collections.abc import Iterator

import xlrd
from xlrd.compdoc import CompDoc

from fleetram_pipeline.ingest.encryption import encrypted
from fleetram_pipeline.ingest.grid import EPOCH_1900, EPOCH_1904, Grid
from fleetram_pipeline.ingest.workbooks.number_formats import code_of
from fleetram_pipeline.ingest.workbooks.sheet import Sheet

_FORMULA, _END, _PASSWORD, _SAVED_BY, _SHEET, _CALCULATED_BY, _START = 0x06, 0x0A, 0x2F, 0x5C, 0x85, 0x1C1, 0x809


def read_xls(data: bytes) -> list[Grid]:
    stream = _workbook_stream(data)
    heading = list(_records(stream, 0))
    kinds = {kind for kind, _ in heading}
    if _PASSWORD in kinds:
        raise encrypted()
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)
    own = {format_id: found.format_str for format_id, found in book.format_map.items()}
    codes = {style.xf_index: code_of(style.format_key, own) for style in book.xf_list}
    # A sheet's record has its place in the stream, and a kind of 0 if it is a worksheet.
    starts = [
        struct.unpack_from("<I", stream, body)[0] for kind, body in heading if kind == _SHEET and not stream[body + 5]
    ]
    # Excel says which version calculated it. LibreOffice signs as `Calc`.
    is_calculated = _CALCULATED_BY in kinds or any(
        kind == _SAVED_BY and stream[body + 3 : body + 8] == b"Calc " for kind, body in heading
    )
    grids = []
    for source, start in zip(book.sheets(), starts, strict=True):
        epoch = EPOCH_1904 if book.datemode else EPOCH_1900
        sheet = Sheet(source.name, epoch, bool(source.visibility), not is_calculated, source.merged_cells)
        formulas = {
            struct.unpack_from("<HH", stream, body) for kind, body in _records(stream, start) if kind == _FORMULA
        }
        _fill(sheet, source, codes, formulas)
        grids.append(sheet.grid("xls"))
    return grids


def _workbook_stream(data: bytes) -> bytes:
    container = CompDoc(data, logfile=io.StringIO())
    if any("encrypted" in stream.name.lower() or "drm" in stream.name.lower() for stream in container.dirlist):
        raise encrypted()
    _refuse_endless_chain(container)
    stream: bytes | None = container.get_named_stream("Workbook") or container.get_named_stream("Book")
    if not stream:
        raise ValueError("it is another kind of document")
    return stream


def _refuse_endless_chain(container: CompDoc) -> None:
    """xlrd would follow a loop among a workbook's sectors until memory ran out."""
    for stream in container.dirlist:
        if stream.name.lower() in ("workbook", "book"):
            following = container.SSAT if stream.tot_size < container.min_size_std_stream else container.SAT
            sector, seen = stream.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("its sectors form a loop")
                seen.add(sector)
                sector = following[sector]


def _records(stream: bytes, place: int) -> Iterator[tuple[int, int]]:
    """The kind of each record, and where its body starts, to the end of the workbook's heading or of a sheet."""
    depth = 0
    while place + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, place)
        # A chart within a sheet has a start and an end of its own.
        depth += (kind == _START) - (kind == _END)
        if not depth:
            return
        yield kind, place + 4
        place += 4 + size


def _fill(sheet: Sheet, source: xlrd.sheet.Sheet, codes: dict[int, str], formulas: set[tuple[int, ...]]) -> None:
    sheet.hidden_rows.update(row for row, found in source.rowinfo_map.items() if found.hidden)
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row)):
            put = sheet.put_result if (row, column) in formulas else sheet.put
            put(row, column, _value(cell), codes.get(cell.xf_index, ""))


def _value(cell: xlrd.sheet.Cell) -> str | float:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    return cell.value if isinstance(cell.value, str) else float(cell.value)
