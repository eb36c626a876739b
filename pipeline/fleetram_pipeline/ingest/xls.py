"""Read the sheets of an Excel 97–2003 workbook as text."""

import io
from datetime import date, datetime, timedelta

import xlrd
from xlrd.compdoc import CompDoc

from fleetram_pipeline.ingest.grid import Grid, cells_from_rows, spread_merged

_LONGEST_DURATION_DAYS = 4000


def read_xls(data: bytes) -> list[Grid]:
    _refuse_endless_chain(data)
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO(), ragged_rows=True)
    epoch = date(1904, 1, 1) if book.datemode else date(1899, 12, 30)
    grids = []
    for sheet in book.sheets():
        cells = cells_from_rows([[_text(cell, epoch) for cell in sheet.row(row)] for row in range(sheet.nrows)])
        cells = spread_merged(cells, sheet.merged_cells)
        grids.append(Grid(cells, "xls", sheet.name, serial_epoch=epoch, typed=True, hidden=bool(sheet.visibility)))
    return grids


def _refuse_endless_chain(data: bytes) -> None:
    """xlrd would follow a loop among a small workbook's sectors until memory ran out."""
    container = CompDoc(data, logfile=io.StringIO())
    for stream in container.dirlist:
        if stream.name.lower() in ("workbook", "book") and stream.tot_size < container.min_size_std_stream:
            sector, seen = stream.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("its sectors form a loop")
                seen.add(sector)
                sector = container.SSAT[sector]


def _text(cell: xlrd.sheet.Cell, epoch: date) -> str | None:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 1e6:
        seconds = round(cell.value * 86400)
        if cell.value < _LONGEST_DURATION_DAYS:
            return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        return str(datetime(epoch.year, epoch.month, epoch.day) + timedelta(seconds=seconds)).removesuffix(" 00:00:00")
    if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return f"{cell.value:.15g}"
    return str(cell.value) or None
