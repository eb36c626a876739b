"""A workbook: a summary sheet with native charts, then a sheet for each table."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl
import xlsxwriter

from pipeline.display import word
from pipeline.reports.blocks import Front
from pipeline.reports.charts import Paint, cells
from pipeline.reports.sheet_rows import with_rows
from pipeline.reports.tables import localised
from schemas.declare import Column, Kind, Table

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
_HEADING = {"bold": True, "font_color": "white", "bg_color": "#123a5e", "text_wrap": True, "valign": "top"}
_CHART_ROWS = 17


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


def write_workbook(
    path: Path,
    front: Front,
    summaries: Sequence[Summary],
    tables: Sequence[tuple[Table, pl.DataFrame]],
    notes: Sequence[str] = (),
) -> None:
    skeleton = io.BytesIO()
    bodies: dict[int, pl.DataFrame] = {}
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}
    with xlsxwriter.Workbook(skeleton, options) as book:
        _write_summary(book, front, summaries, notes)
        for table, rows in tables:
            rows = localised(table, rows, front.voice.lang)
            name = front.voice(table.name, table.korean)
            for part, first in enumerate(range(0, max(rows.height, 1), SHEET_ROWS), 1):
                body = rows.slice(first, SHEET_ROWS)
                _lay_out(book, _add_sheet(book, name if part == 1 else f"{name[:25]} ({part})", front), table, body)
                bodies[len(book.worksheets())] = body
    with_rows(skeleton, bodies, path)


def _number_format(column: Column) -> str:
    return "0" if column.name in ("year", "row_number") else _NUMBER_FORMATS.get(column.kind, "@")


def _add_sheet(book: Any, name: str, front: Front) -> Any:
    sheet = book.add_worksheet(name)
    # In a page header, & starts a code.
    marking = front.marking.replace("&", "&&")
    sheet.set_header(f"&C&B{marking}")
    sheet.set_footer(f"&L&A&C&B{marking}&R&P / &N")
    sheet.set_paper(9)
    sheet.set_landscape()
    return sheet


def _lay_out(book: Any, sheet: Any, table: Table, rows: pl.DataFrame) -> None:
    heading = book.add_format(_HEADING)
    for index, (column, values) in enumerate(zip(table.columns, rows, strict=True)):
        content = 11 + 6 * (column.kind is Kind.INSTANT)
        if values.dtype == pl.String:
            content = max(map(cells, values.head(300).drop_nulls()), default=0)
        width = min(60, max(content + 2, cells(values.name) + 4))
        sheet.set_column(index, index, width, book.add_format({"num_format": _number_format(column)}))
        sheet.write_string(0, index, values.name, heading)
    sheet.freeze_panes(1, min(len(table.key), 3))
    sheet.autofilter(0, 0, max(rows.height, 1), rows.width - 1)
    sheet.repeat_rows(0)


def _write_summary(book: Any, front: Front, summaries: Sequence[Summary], notes: Sequence[str]) -> None:
    t = front.voice
    sheet = _add_sheet(book, t("Summary", "요약"), front)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 24)
    sheet.set_column(1, 20, 13)
    opening = [(front.marking, {"bold": True, "font_color": "#8f1d1d"})] if front.marking else []
    opening += [(front.title, {"bold": True, "font_size": 16, "font_color": "#123a5e"}), (front.subtitle, {})]
    opening += [(warning, {"bold": True, "font_color": "#9a5b00"}) for warning in front.warnings]
    for row, (text, style) in enumerate(opening):
        sheet.write_string(row, 0, text, book.add_format(style))
    row = len(opening) + 1
    breaks = []
    for summary in (summary for summary in summaries if summary.rows):
        sheet.write_string(row, 0, summary.title, book.add_format({"bold": True, "font_size": 12}))
        sheet.set_row(row + 1, 32)
        for index, column in enumerate(summary.columns):
            side = {"align": "left" if _number_format(column) == "@" else "right"}
            sheet.write_string(row + 1, index, t.title(column), book.add_format(_HEADING | side))
            values = [line[column.name] for line in summary.rows]
            values = [word(value, column, t.lang) if isinstance(value, str) else value for value in values]
            style = book.add_format({"num_format": _number_format(column), "bottom": 1, "bottom_color": "#d5dce3"})
            for offset, value in enumerate(values, row + 2):
                # write() would take {=…} for a formula, whatever the options say.
                (sheet.write_string if isinstance(value, str) else sheet.write)(offset, index, value, style)
        below = row + len(summary.rows) + 3
        charts = [c for c in summary.charts if any(line[name] for line in summary.rows for name in c.series)]
        for index, chart in enumerate(charts):
            sheet.insert_chart(below, 0, _chart(book, sheet.name, summary, chart, row + 1), {"x_offset": 570 * index})
        row = below + _CHART_ROWS * bool(charts)
        breaks += [row] * bool(charts)
    sheet.set_h_pagebreaks(breaks)
    for offset, note in enumerate(notes, row):
        sheet.write_string(offset, 0, note)


def _chart(book: Any, sheet: str, summary: Summary, chart: NativeChart, heading_row: int) -> Any:
    forms = {"stacked": {"type": "column", "subtype": "stacked"}, "line": {"type": "scatter", "subtype": "straight"}}
    native = book.add_chart(forms.get(chart.form, {"type": "column"}))
    first, last = heading_row + 1, heading_row + len(summary.rows)
    names = [column.name for column in summary.columns]
    for name, paint in chart.series.items():
        index = names.index(name)
        look = (
            {"line": {"color": paint.colour}} if chart.form == "line" else {"fill": {"color": paint.colour}, "gap": 60}
        )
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
    axis = {"major_gridlines": {"visible": True, "line": {"color": "#e3e8ed"}}}
    native.set_y_axis(axis if chart.form == "line" else {**axis, "min": 0})
    native.set_size({"width": 560, "height": 310})
    return native
