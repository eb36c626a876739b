"""Read an OpenDocument spreadsheet. A cell with no number style takes one from the text that was shown for it."""

import re
from collections.abc import Iterator
from datetime import date
from xml.etree.ElementTree import Element, fromstring, iterparse

from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.encryption import encrypted
from fleetram_pipeline.ingest.grid import EPOCH_1900, Grid
from fleetram_pipeline.ingest.headers import SEARCHED_ROWS
from fleetram_pipeline.ingest.workbooks.inferred_formats import infer_format
from fleetram_pipeline.ingest.workbooks.number_formats import CLOCK, DAY, ELAPSED, INSTANT, Shows, parse_format
from fleetram_pipeline.ingest.workbooks.ods_styles import OFFICE, TABLE, TEXT, OdsStyles
from fleetram_pipeline.ingest.workbooks.package import Package
from fleetram_pipeline.ingest.workbooks.sheet import Sheet
from fleetram_pipeline.ingest.workbooks.shown import serial_of

_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}
_MANIFEST = "META-INF/manifest.xml"
_SHEET, _COLUMN, _ROW = f"{TABLE}table", f"{TABLE}table-column", f"{TABLE}table-row"
_DEFAULT_STYLE = f"{TABLE}default-cell-style-name"


def read_ods(package: Package) -> list[Grid]:
    if _MANIFEST in package and "<encryption-data" in package.xml(_MANIFEST):
        raise encrypted()
    grids: list[Grid] = []
    epoch, styles = EPOCH_1900, _common_styles(package)
    sheet, row = Sheet(None), 0
    column_styles: list[str | None] = []
    for event, element in _outline(package):
        if element.tag == f"{TABLE}null-date":
            epoch = date.fromisoformat(element.get(f"{TABLE}date-value", str(epoch))[:10])
        elif element.tag == _SHEET and event == "start":
            hidden = element.get(f"{TABLE}style-name") in styles.hidden_sheets
            sheet, row, column_styles = Sheet(element.get(f"{TABLE}name", ""), epoch, hidden), 0, []
        elif element.tag == _SHEET:
            grids.append(sheet.grid("ods"))
        elif element.tag == _COLUMN:
            count = min(_count(element, "number-columns-repeated"), limits.COLUMNS - len(column_styles))
            column_styles += [element.get(_DEFAULT_STYLE)] * count
        elif element.tag == _ROW:
            rows = range(row, row + _count(element, "number-rows-repeated"))
            _put_rows(sheet, rows, element, styles, column_styles)
            row = rows.stop
            element.clear()
        else:
            styles.learn(element)
    if not grids:
        raise ValueError("it holds no sheet")
    return grids


def _common_styles(package: Package) -> OdsStyles:
    styles = OdsStyles()
    if "styles.xml" in package:
        for style in fromstring(package.read("styles.xml")).iterfind(f"{OFFICE}styles/*"):
            styles.learn(style)
    return styles


def _outline(package: Package) -> Iterator[tuple[str, Element]]:
    """Each element as it ends, and each sheet as it starts too. A table drawn on a sheet is left out."""
    depth = 0
    with package.open("content.xml") as stream:
        for event, element in iterparse(stream, ("start", "end")):
            if element.tag == _SHEET:
                depth += 1 if event == "start" else -1
                if depth == (1 if event == "start" else 0):
                    yield event, element
            elif event == "end" and depth <= 1:
                yield event, element


def _put_rows(sheet: Sheet, rows: range, element: Element, styles: OdsStyles, column_styles: list[str | None]) -> None:
    """Equal rows and cells are written once with a count, and the blank ones may run to the sheet's very end."""
    column, is_filled = 0, False
    for cell in element:
        columns = range(column, column + _count(cell, "number-columns-repeated"))
        column = columns.stop
        value, likely_code = _value(cell, sheet.epoch)
        is_formula = f"{TABLE}formula" in cell.attrib
        if value in (None, "") and not is_formula:
            continue
        sheet.reach(rows.stop, columns.stop)
        if sheet.excess:
            rows, columns = (
                range(rows.start, min(rows.stop, SEARCHED_ROWS)),
                range(columns.start, min(column, limits.COLUMNS)),
            )
        is_filled = True
        down, across = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        style = cell.get(f"{TABLE}style-name") or element.get(_DEFAULT_STYLE)
        for left in columns if rows else ():
            own_code = styles.code(style or next(iter(column_styles[left : left + 1]), None))
            code = _chosen_code(cell, value, own_code, likely_code)
            for top in rows:
                if is_formula or value is None:
                    sheet.put_result(top, left, value, code)
                else:
                    sheet.put(top, left, value, code)
                if down * across > 1:
                    sheet.merged.append((top, top + down, left, left + across))
    if is_filled and element.get(f"{TABLE}visibility", "visible") != "visible":
        sheet.hidden_rows.update(rows)


def _chosen_code(cell: Element, value: str | float | None, own: str | None, likely: str) -> str:
    """A formula's result may be a date or a time although its cell has a general format."""
    if own is None:
        return likely
    is_time = cell.get(f"{OFFICE}value-type") in ("date", "time") and isinstance(value, float)
    return likely if is_time and parse_format(own).section_for(float(value or 0)).shows is Shows.NUMBER else own


def _value(cell: Element, epoch: date) -> tuple[str | float | None, str]:
    """With a number format that would show it so."""
    kind, lines = cell.get(f"{OFFICE}value-type"), cell.findall(f"{TEXT}p")
    shown = "\n".join(map(_text, lines))
    if cell.get(_CALC_TYPE) == "error":
        return shown if shown.startswith("#") else "#VALUE!", ""
    if kind in ("float", "percentage", "currency") and (stored := cell.get(f"{OFFICE}value")):
        number = float(stored)
        return number, infer_format(number, shown.strip()) or ""
    if kind in ("date", "time") and (stored := cell.get(f"{OFFICE}{kind}-value")):
        serial = serial_of(stored, epoch)
        return (stored, "") if serial is None else (serial, _time_format(kind, serial, shown))
    if kind == "boolean":
        return cell.get(f"{OFFICE}boolean-value", shown), ""
    return cell.get(f"{OFFICE}string-value") or (shown if lines or kind == "string" else None), ""


def _time_format(kind: str, days: float, shown: str) -> str:
    fraction = ":ss.0" if re.search(r":\d\d[.,]\d", shown) else ""
    if kind == "date":
        return INSTANT + fraction if re.search(r"\d\s*[:시時时]", shown) else DAY
    first = re.search(r"[0-9]{1,15}", shown.replace(",", ""))
    seconds = round(abs(days) * 86_400)
    shows_all = first is None or int(first[0]) in (seconds // 3600, seconds // 60, seconds)
    return (ELAPSED if shows_all else CLOCK) + fraction


def _text(element: Element) -> str:
    if element.tag in _SPACES:
        return _SPACES[element.tag] * min(int(element.get(f"{TEXT}c", 1)), limits.CELL_CHARACTERS + 1)
    parts = [element.text or ""]
    for child in element:
        is_aside = child.tag in (f"{OFFICE}annotation", f"{TEXT}ruby-text")
        parts += ["" if is_aside else _text(child), child.tail or ""]
    return "".join(parts)


def _count(element: Element, name: str) -> int:
    return max(1, int(element.get(f"{TABLE}{name}", 1)))
