"""A workbook: a summary sheet with native charts, then a sheet for each table."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import polars as pl
import xlsxwriter

from fleetram_pipeline.messages.display import cells, word
from fleetram_pipeline.reports.blocks import Front
from fleetram_pipeline.reports.charts import Paint
from fleetram_pipeline.reports.sheet_rows import Rows, SheetBody, with_rows
from fleetram_pipeline.spreadsheets.pages import mark_pages
from fleetram_pipeline.spreadsheets.tables import localised
from fleetram_pipeline.view.marks import DoubtOf
from fleetram_schemas.declare import NUMERIC, Column, Kind, Table
from fleetram_schemas.message import Message

SHEET_ROWS = 1_048_575
"""Excel's limit, less the header."""
_NUMBER_FORMATS = {
    Kind.COUNT: "#,##0",
    Kind.NUMBER: "General",
    Kind.HOURS: "#,##0.0",
    Kind.DAYS: "#,##0.0",
    Kind.RATIO: "0.000",
    Kind.DAY: "yyyy-mm-dd",
    Kind.INSTANT: "yyyy-mm-dd hh:mm",
    Kind.FLAG: "General",
}
OPTIONS = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}
HEADING = {"bold": True, "font_color": "white", "bg_color": "#123a5e", "text_wrap": True, "valign": "top"}
DOUBTED = {"bg_color": "#fff0c9"}
GRAVE = {"bold": True, "font_color": "#8f1d1d", "bg_color": "#fbd5d5"}
TITLE = {"bold": True, "font_size": 12}
_CHART_ROWS, _PAGE_ROWS = 17, 42
_PAGE_CELLS = 220
"""The widest sheet that can still be read when shrunk to a page's width."""
_MOST_LETTERS = 31
_RESERVED = "history"
"""Excel keeps it for its list of tracked changes, and "repairs" a workbook that uses it."""
_ILLEGAL = re.compile(r"[\[\]:*?/\\\x00-\x1f]")


@dataclass(frozen=True)
class NativeChart:
    """Drawn from the summary table that it belongs to, with that table's first column as categories."""

    title: str
    series: Mapping[str, Paint]
    form: str = "column"
    """column, stacked or line."""


@dataclass(frozen=True)
class Summary:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Mapping[str, Any]]
    charts: Sequence[NativeChart] = ()
    doubt: DoubtOf | None = None
    """What shades a cell, and is pinned on it as a note."""


def write_workbook(
    path: Path,
    front: Front,
    summaries: Sequence[Summary],
    tables: Sequence[tuple[Table, pl.DataFrame | Rows]],
    notes: Sequence[str] = (),
) -> None:
    skeleton = io.BytesIO()
    bodies: dict[int, SheetBody] = {}
    with xlsxwriter.Workbook(skeleton, OPTIONS) as book:
        summary, row = _write_summary(book, front, summaries, notes)
        contents = []
        for table, rows in tables:
            rows = rows if isinstance(rows, Rows) else Rows.of(rows)
            in_language = partial(localised, table, lang=front.voice.lang)
            name = front.voice.say(table.named)
            for first in range(0, max(rows.height, 1), SHEET_ROWS):
                height = min(SHEET_ROWS, rows.height - first)
                sheet = add_sheet(book, name, front)
                _lay_out(book, sheet, table, in_language(rows.head), height)
                bodies[len(book.worksheets())] = SheetBody(height, map(in_language, rows.take(height)))
                contents.append((sheet.name, height, front.voice.say(Message.of(table.meaning, table.name))))
        _write_contents(book, summary, row, front, contents)
    with_rows(skeleton, bodies, path)


def _number_format(column: Column) -> str:
    if column.is_share:
        return "0.0%"
    return "0" if column.name in ("year", "row_number") else _NUMBER_FORMATS.get(column.kind, "@")


def add_sheet(book: Any, name: str, front: Front) -> Any:
    sheet = book.add_worksheet(sheet_name(name, book.sheetnames))
    mark_pages(sheet, front.marking, front.subtitle)
    sheet.set_paper(9)
    sheet.set_landscape()
    return sheet


def _lay_out(book: Any, sheet: Any, table: Table, head: pl.DataFrame, height: int) -> None:
    widths = []
    for index, (column, values) in enumerate(zip(table.columns, head, strict=True)):
        content = 17 if column.kind is Kind.INSTANT else 11
        if values.dtype == pl.String:
            content = cells(values[values.str.len_bytes().arg_max() or 0] or "") if len(values) else 0
        widths.append(min(170, max(content + 3, cells(values.name) + 5)))
        sheet.set_column(index, index, widths[-1], book.add_format({"num_format": _number_format(column)}))
        # The indent keeps a heading clear of its filter button.
        side = {"align": "right", "indent": 2} if column.kind in NUMERIC else {}
        sheet.write_string(0, index, values.name, book.add_format(HEADING | side | {"text_wrap": False}))
    keys = min(len(table.key), 3)
    sheet.freeze_panes(1, keys)
    sheet.autofilter(0, 0, max(height, 1), head.width - 1)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.repeat_rows(0)
    if sum(widths) <= _PAGE_CELLS:
        sheet.fit_to_pages(1, 0)
    else:
        sheet.set_print_scale(60)
        if keys:
            sheet.repeat_columns(0, keys - 1)


def _write_summary(book: Any, front: Front, summaries: Sequence[Summary], notes: Sequence[str]) -> tuple[Any, int]:
    """Returns the sheet and its first free row."""
    sheet = add_sheet(book, front.voice("Summary"), front)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, 20, 15)
    opening: list[tuple[str, dict[str, Any]]] = [
        (front.marking, {"bold": True, "font_color": "#8f1d1d"}),
        (front.title, {"bold": True, "font_size": 16, "font_color": "#123a5e"}),
        (front.subtitle, {}),
        *((reason, GRAVE) for reason in front.grave),
        *((warning, {"bold": True, "font_color": "#9a5b00"}) for warning in front.warnings),
    ]
    lines = [line for line in opening if line[0]] + [(note, {}) for note in (["", *notes] if notes else ())]
    for row, (text, style) in enumerate(lines):
        sheet.write_string(row, 0, text, book.add_format(style))
        if "font_size" in style:
            sheet.set_row(row, 24)
    row, page_top, breaks = len(lines) + 1, 0, []
    for summary in (summary for summary in summaries if summary.rows):
        _write_table(book, sheet, row, front, summary)
        below = row + len(summary.rows) + 3
        charts = [c for c in summary.charts if any(line[name] for line in summary.rows for name in c.series)]
        for index, chart in enumerate(charts):
            sheet.insert_chart(below, 0, _chart(book, sheet.name, summary, chart, row + 1), {"x_offset": 680 * index})
        end = below + _CHART_ROWS if charts else below
        # A page that ended among the charts would cut them in two.
        if charts and end - page_top > _PAGE_ROWS:
            page_top = row if end - row <= _PAGE_ROWS else below
            breaks.append(page_top)
        row = end
    sheet.set_h_pagebreaks([*breaks, row])
    return sheet, row


def _write_table(book: Any, sheet: Any, row: int, front: Front, summary: Summary) -> None:
    t = front.voice
    sheet.write_string(row, 0, summary.title, book.add_format(TITLE))
    sheet.set_row(row + 1, 32)
    for index, column in enumerate(summary.columns):
        side = {"align": "left" if _number_format(column) == "@" else "right"}
        sheet.write_string(row + 1, index, t.title(column), book.add_format(HEADING | side))
        look = {"num_format": _number_format(column), "bottom": 1, "bottom_color": "#d5dce3"}
        plain, doubted, grave = (book.add_format(look | shading) for shading in ({}, DOUBTED, GRAVE))
        for offset, line in enumerate(summary.rows, row + 2):
            value, doubt = line[column.name], summary.doubt(line, column.name) if summary.doubt else None
            if isinstance(value, str):
                # write() would take {=…} for a formula, whatever the options say.
                sheet.write_string(offset, index, word(value, column, t.lang), plain)
            elif doubt:
                sheet.write(offset, index, value, grave if doubt.grave else doubted)
                sheet.write_comment(
                    offset, index, t.say(doubt.text), {"width": 460, "height": 220, "author": "fleetram"}
                )
            else:
                sheet.write(offset, index, value, plain)


def _write_contents(book: Any, sheet: Any, row: int, front: Front, contents: Sequence[tuple[str, int, str]]) -> None:
    """Each sheet's name as a link, its number of rows, and what it holds."""
    t = front.voice
    sheet.write_string(row, 0, t("Sheets, and their rows"), book.add_format(TITLE))
    count, indented = book.add_format({"num_format": "#,##0"}), book.add_format({"indent": 1, "font_color": "#556372"})
    for offset, (name, rows, meaning) in enumerate(contents, row + 1):
        quoted = name.replace("'", "''")
        sheet.write_url(offset, 0, f"internal:'{quoted}'!A1", string=name)
        sheet.write_number(offset, 1, rows, count)
        sheet.write_string(offset, 2, meaning, indented)


def _chart(book: Any, sheet: str, summary: Summary, chart: NativeChart, heading_row: int) -> Any:
    forms = {"stacked": {"type": "column", "subtype": "stacked"}, "line": {"type": "scatter", "subtype": "straight"}}
    native = book.add_chart(forms.get(chart.form, {"type": "column"}))
    first, last = heading_row + 1, heading_row + len(summary.rows)
    names = [column.name for column in summary.columns]
    for name, paint in chart.series.items():
        index = names.index(name)
        look: dict[str, Any] = {"fill": {"color": paint.colour}, "gap": 60}
        if chart.form == "line":
            look = {"line": {"color": paint.colour}}
        elif paint.hatched:
            stripes = {"pattern": "wide_upward_diagonal", "fg_color": "#ffffff", "bg_color": paint.colour}
            look = {"pattern": stripes, "gap": 60}
        native.add_series(
            {
                "name": [sheet, heading_row, index],
                "categories": [sheet, first, 0, last, 0],
                "values": [sheet, first, index, last, index],
                **look,
            }
        )
    native.set_title({"name": chart.title, "name_font": {"size": 12}})
    native.set_legend({"position": "bottom"} if len(chart.series) > 1 else {"none": True})
    axis: dict[str, Any] = {"major_gridlines": {"visible": True, "line": {"color": "#e3e8ed"}}}
    if chart.form == "column" and all(summary.columns[names.index(n)].kind is Kind.RATIO for n in chart.series):
        axis |= {"max": 1, "num_format": "0.0"}
    elif chart.form == "stacked":
        axis |= {"num_format": "#,##0"}
    native.set_y_axis(axis if chart.form == "line" else {**axis, "min": 0})
    native.set_size({"width": 670, "height": 310})
    return native


def sheet_name(wanted: str, taken: Iterable[str]) -> str:
    """`wanted` itself where possible. A name that is taken, whatever its case, gets the next free number."""
    name = _ILLEGAL.sub("_", wanted)[:_MOST_LETTERS].strip("' ")
    if name.casefold() in ("", _RESERVED):
        name += "_"
    used = {other.casefold() for other in taken}
    endings = (f" ({number})" if number > 1 else "" for number in count(1))
    candidates = (name[: _MOST_LETTERS - len(ending)] + ending for ending in endings)
    return next(candidate for candidate in candidates if candidate.casefold() not in used)
