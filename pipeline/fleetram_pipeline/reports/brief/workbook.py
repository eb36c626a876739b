"""The brief as a workbook: its words on the first sheet, then each table beside a chart to paste into slides."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import xlsxwriter

from fleetram_pipeline.messages.display import cells, word
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.reports.blocks import Front, Row
from fleetram_pipeline.reports.brief.contents import Brief
from fleetram_pipeline.reports.brief.words import marked
from fleetram_pipeline.reports.fleet.figures import MOST_IN_ORDER
from fleetram_pipeline.reports.readiness import telling_levels
from fleetram_pipeline.reports.workbook import DOUBTED, GRAVE, HEADING, OPTIONS, TITLE, NativeChart, Summary, add_sheet
from fleetram_schemas.declare import Kind

_FORMATS = {Kind.RATIO: "0.0%", Kind.COUNT: "#,##0", Kind.HOURS: "#,##0.0", Kind.DAYS: "#,##0.0", Kind.DAY: "yyyy-mm"}
_TEXT_CELLS, _MOST_BARS = 100, 12
Line = tuple[str, dict[str, Any]]


def write(path: Path, brief: Brief) -> None:
    front, t = brief.front, brief.front.voice
    levels = telling_levels(brief.readiness.rows, MOST_IN_ORDER)
    exhibits = {
        t("Periods"): brief.periods,
        t("Months"): brief.months,
        t("Ships available"): _shortened(brief.readiness, levels, t),
        t("Groups"): brief.groups,
        t("Ships"): _shortened(brief.ships, brief.ships.rows[:MOST_IN_ORDER], t),
        t("Equipment"): brief.equipment,
    }
    with xlsxwriter.Workbook(path, OPTIONS) as book:
        _write_words(book, brief)
        for name, exhibit in exhibits.items():
            if exhibit.rows and brief.tiles:
                _write_exhibit(book, _sheet(book, name, front), front, exhibit)


def _shortened(exhibit: Summary, rows: Sequence[Row], t: Voice) -> Summary:
    if len(rows) == len(exhibit.rows):
        return exhibit
    of_all = t(
        " ({rows:,} of {all_rows:,} rows; the full report has them all)", rows=len(rows), all_rows=len(exhibit.rows)
    )
    return replace(exhibit, title=exhibit.title + of_all, rows=rows)


def _sheet(book: Any, name: str, front: Front) -> Any:
    sheet = add_sheet(book, name, front)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    return sheet


def _opening(front: Front, title: str) -> list[Line]:
    lines: list[Line] = [
        (front.marking, {"bold": True, "font_color": "#8f1d1d"}),
        (title, TITLE),
        (front.subtitle, {}),
        *((reason, GRAVE) for reason in front.grave),
        *((warning, {"bold": True, "font_color": "#9a5b00"}) for warning in front.warnings),
    ]
    return [line for line in lines if line[0]]


def _write_words(book: Any, brief: Brief) -> None:
    t = brief.front.voice
    figures = [
        f"{tile.label}: {marked(tile.value.text, tile.value.doubt)}{tile.note and f' · {tile.note}'}"
        for tile in brief.tiles
    ]
    numbered = [f"{number}. {order}" for number, order in enumerate(brief.orders, 1)]
    lines = _opening(brief.front, brief.front.title)
    for heading, texts in (
        (brief.verdict, [*brief.reasons, *figures]),
        (t("What to do"), [*numbered, brief.orders_note]),
        (t("How far to trust this"), [*brief.doubts, brief.doubts_note, brief.terms]),
    ):
        lines += [("", {}), (heading, TITLE), *((text, {}) for text in texts if text)]
    sheet = _sheet(book, t("Brief"), brief.front)
    sheet.set_column(0, 0, _TEXT_CELLS)
    for row, (text, style) in enumerate(lines):
        sheet.write_string(row, 0, text, book.add_format(style | {"text_wrap": True, "valign": "top"}))
        sheet.set_row(row, 18 * (1 + cells(text) // _TEXT_CELLS))


def _write_exhibit(book: Any, sheet: Any, front: Front, exhibit: Summary) -> None:
    t, opening = front.voice, _opening(front, exhibit.title)
    for row, (text, style) in enumerate(opening):
        sheet.write_string(row, 0, text, book.add_format(style))
    top = len(opening) + 1
    for index, column in enumerate(exhibit.columns):
        is_text = column.kind not in _FORMATS
        look = {"num_format": _FORMATS.get(column.kind, "@"), "align": "left" if is_text else "right", "indent": 1}
        sheet.write_string(top, index, t.title(column), book.add_format(HEADING | look))
        texts = [t.title(column), *(line[column.name] or "" for line in exhibit.rows if is_text)]
        sheet.set_column(index, index, min(50, max(8, *map(cells, texts)) + 4))
        for row, line in enumerate(exhibit.rows, top + 1):
            value, doubt = line[column.name], exhibit.doubt(line, column.name) if exhibit.doubt else None
            if isinstance(value, str):
                sheet.write_string(row, index, word(value, column, t.lang), book.add_format(look))
            elif doubt:
                sheet.write(row, index, value, book.add_format(look | (GRAVE if doubt.grave else DOUBTED)))
                sheet.write_comment(row, index, doubt.text, {"author": "fleetram"})
            else:
                sheet.write(row, index, value, book.add_format(look))
    for chart in exhibit.charts:
        sheet.insert_chart(top, len(exhibit.columns) + 1, _chart(book, sheet.name, front, exhibit, chart, top))


def _chart(book: Any, sheet: str, front: Front, exhibit: Summary, chart: NativeChart, top: int) -> Any:
    """A chart that is pasted into a slide leaves its sheet behind, so its title carries the marking and the label."""
    is_stacked = chart.form == "stacked"
    native = book.add_chart({"type": "bar", "subtype": "stacked"} if is_stacked else {"type": chart.form})
    last = top + (min(len(exhibit.rows), _MOST_BARS) if is_stacked else len(exhibit.rows))
    drawn = [
        (index, chart.series[column.name])
        for index, column in enumerate(exhibit.columns)
        if column.name in chart.series and any(row[column.name] is not None for row in exhibit.rows)
    ]
    for index, paint in drawn or [(1, next(iter(chart.series.values())))]:
        look: dict[str, Any] = {"fill": {"color": paint.colour}, "gap": 60}
        if chart.form == "line":
            look = {"line": {"color": paint.colour, "dash_type": "dash" if paint.hatched else "solid"}}
        cells_of = {"categories": [sheet, top + 1, 0, last, 0], "values": [sheet, top + 1, index, last, index]}
        native.add_series({"name": [sheet, top, index], **cells_of, **look})
    notes = [front.marking, "" if chart.form == "line" else front.subtitle, *front.warnings[:1], *front.grave[:1]]
    # A title that starts like a reference to a cell would be read as one, so ours comes first.
    title = "\n".join([chart.title, *filter(None, notes)])
    native.set_title({"name": title, "name_font": {"size": 11}})
    native.set_legend({"position": "bottom"} if len(drawn) > 1 else {"none": True})
    values = {"min": 0, "major_gridlines": {"visible": True, "line": {"color": "#e3e8ed"}}}
    if is_stacked:
        native.set_y_axis({"reverse": True})
        native.set_x_axis(values | {"num_format": "#,##0"})
    else:
        native.set_y_axis(values | {"max": 1, "num_format": "0%"})
        across = exhibit.columns[0]
        labels = {"text_axis": True, "num_format": _FORMATS.get(across.kind, "General")}
        native.set_x_axis({"name": front.voice.title(across), **labels})
    native.set_size({"width": 720, "height": 405})
    return native
