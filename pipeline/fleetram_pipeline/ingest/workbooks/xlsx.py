"""Read an XLSX workbook.

The libraries that are fast enough tell nothing of a cell's number format, and misjudge which cells hold times.
"""

import re

import polars as pl

from fleetram_pipeline.ingest.grid import EPOCH_1900, EPOCH_1904, Grid
from fleetram_pipeline.ingest.workbooks.number_formats import code_of
from fleetram_pipeline.ingest.workbooks.package import Package
from fleetram_pipeline.ingest.workbooks.sheet import Sheet, Span
from fleetram_pipeline.ingest.workbooks.xlsx_cells import CellReader, column_index, rich_text
from fleetram_pipeline.ingest.workbooks.xml_text import elements, unescaped, within, xml_pieces

_TRUE = ("1", "true")
_MERGE = re.compile(r"""<mergeCell\s[^<>]*?ref\s*=\s*["']([A-Z]+)([1-9]\d*):([A-Z]+)(\d+)""")
_END_OF_CELLS = re.compile(r"</sheetData|<sheetData\s*/>|</worksheet|<worksheet[^<>]*/>")


def read_xlsx(package: Package, part: str) -> list[Grid]:
    book, links = package.xml(part), package.links(part)
    from_1904 = any(found.get("date1904") in _TRUE for found in elements(book, "workbookPr"))
    # Every program that calculates says how it does.
    awaits_calculation = all(map(_awaits_calculation, elements(book, "calcPr")))
    strings, codes = _shared_strings(package, part), _format_codes(package, part)
    grids = []
    for listed in elements(book, "sheet"):
        link = links.get(listed.get("id", ""))
        if link and link.kind == "worksheet":
            hidden = listed.get("state", "visible") != "visible"
            sheet = Sheet(listed["name"], EPOCH_1904 if from_1904 else EPOCH_1900, hidden, awaits_calculation)
            _fill(sheet, package, link.part, CellReader(sheet, strings, codes))
            grids.append(sheet.grid("xlsx"))
    if not elements(book, "sheet"):
        raise ValueError("no sheet is listed")
    return grids


def _awaits_calculation(settings: dict[str, str]) -> bool:
    return settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcOnSave", "1") not in _TRUE


def _shared_strings(package: Package, workbook: str) -> pl.Series:
    strings = [pl.Series(dtype=pl.String)]
    if part := package.companion(workbook, "sharedStrings"):
        with package.open(part) as stream:
            for xml in xml_pieces(stream, "si"):
                items = pl.Series([xml]).str.extract_all(r"(?s)<si\s*/>|<si[\s>].*?</si\s*>").explode().drop_nulls()
                strings.append(unescaped(pl.select(rich_text(pl.lit(items))).to_series()))
    return pl.concat(strings, rechunk=True)


def _format_codes(package: Package, workbook: str) -> list[str]:
    """The number format of each style."""
    part = package.companion(workbook, "styles")
    xml = package.xml(part) if part else ""
    own = {int(found["numFmtId"]): found.get("formatCode") for found in elements(within(xml, "numFmts"), "numFmt")}
    return [code_of(int(style.get("numFmtId") or 0), own) for style in elements(within(xml, "cellXfs"), "xf")]


def _fill(sheet: Sheet, package: Package, part: str, cells: CellReader) -> None:
    is_whole = False
    with package.open(part) as stream:
        for xml in xml_pieces(stream, "row"):
            cells.read(xml)
            sheet.merged += [_span(*corners) for corners in _MERGE.findall(xml)]
            is_whole = is_whole or bool(_END_OF_CELLS.search(xml))
    if not is_whole:
        raise ValueError(f"{part} ends early")


def _span(left: str, top: str, right: str, bottom: str) -> Span:
    return int(top) - 1, int(bottom), column_index(left), column_index(right) + 1
