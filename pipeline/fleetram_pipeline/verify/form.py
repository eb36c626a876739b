"""The form on which crews give their verdicts, as a workbook or as a CSV file."""

import csv
import io
import math
import re
from collections.abc import Mapping, Sequence

import xlsxwriter

from fleetram_pipeline.messages.display import cells
from fleetram_pipeline.messages.languages import Voice
from fleetram_pipeline.spreadsheets.text import defused
from fleetram_pipeline.studies.forms import mark_form
from fleetram_schemas.check_codes import JOB_COLUMNS
from fleetram_schemas.declare import Column, Kind
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings
from fleetram_schemas.verification import VERIFICATIONS

Rows = Sequence[Mapping[str, object]]

_VERDICT = VERIFICATIONS["verdict"]
# Each column, and its width. Those that are declared here help the crew, and are ignored on loading.
_COLUMNS = {
    VERIFICATIONS["ship_id"]: 12,
    Column("day", Kind.TEXT, "정비일", "The day that it was reported, or of its first part."): 12,
    Column("equipment_name", Kind.TEXT, "대상장비", "What the equipment is called."): 26,
    Column("parts_used", Kind.TEXT, "사용부품", "Its parts, and how many of each."): 52,
    Column("description", Kind.TEXT, "정비내용", "The text of its order, report or PMS record."): 24,
    _VERDICT: 20,
    VERIFICATIONS["remark"]: 24,
    **{VERIFICATIONS[name]: 15 for name in ("source", "job_id", "equipment_id", "draw", "sample_jobs")},
    VERIFICATIONS["check_code"]: 70,
}
_RULED = {"bottom": 1, "bottom_color": "#C8CED6"}
_TALLEST_ROW = 409
# Excel shows at most 255 characters.
_PROMPT = Message(
    "ship_failure: the ship could not go on\nequipment_failure: it had failed, but she could\nunscheduled: "
    "unplanned work, nothing had failed\npreventive: planned, or changed as a precaution\nunknown: nobody can tell"
)
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_SPOILT_BY_SPREADSHEETS = re.compile(
    rf"\d{{12,}}|[\d.,]+e[-+]?\d+|\d*[.,]\d+|\d+(?::\d+)+|\(\d+\)|\d+%"
    rf"|(?:\d\d?|\d{{4}})[-/]\d\d?|\d\d?[-/]\d{{4}}|\d+[- ]?{_MONTH}(?:[- ]?\d+)?|{_MONTH}[- ]?\d+",
    re.IGNORECASE,
)
"""Ids that would come back as other numbers or dates. A check code forgives only lost zeros and a date's order."""


def _spelled(value: str, column: Column, lang: str) -> str:
    return column.words[value][0] if column.words and lang == "ko" else value


def verdict_words(lang: str) -> list[str]:
    return [_spelled(verdict, _VERDICT, lang) for verdict in _VERDICT.words]


def as_workbook(rows: Rows, lang: str, settings: Settings) -> bytes:
    t, content = Voice(lang), io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet(t.say(VERIFICATIONS.named))
        for index, (column, width) in enumerate(_COLUMNS.items()):
            is_asked = column is _VERDICT
            heading = {"bold": True, "bottom": 1, "bg_color": "#FFE699" if is_asked else "#E7ECF2"}
            sheet.write_string(0, index, column.header(lang), book.add_format(heading))
            style = book.add_format(
                {"num_format": "@", "valign": "top", "text_wrap": column.kind is Kind.TEXT, **_RULED}
            )
            sheet.set_column(index, index, width)
            for place, row in enumerate(rows, 1):
                value = row.get(column.name)
                if isinstance(value, int):
                    sheet.write_number(place, index, value, style)
                elif value is None:
                    sheet.write_blank(place, index, None, style)
                else:
                    sheet.write_string(place, index, _spelled(str(value), column, lang), style)
            if is_asked:
                choices = {"validate": "list", "source": verdict_words(lang), "input_message": t.say(_PROMPT)}
                choices["input_title"] = t("What was this job really?")
                sheet.data_validation(1, index, len(rows), index, choices)
        for place, row in enumerate(rows, 1):
            sheet.set_row(place, _height(row))
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(rows), len(_COLUMNS) - 1)
        # On paper, the columns up to the job's number fill a page's width.
        sheet.print_area(0, 0, len(rows), list(_COLUMNS).index(VERIFICATIONS["job_id"]))
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        mark_form(sheet, settings, lang)
    return content.getvalue()


def _height(row: Mapping[str, object]) -> int:
    """In points. Not every spreadsheet fits a row to its wrapped text on opening, and lines break early, at spaces."""
    texts = {column: str(row.get(column.name) or "") for column in _COLUMNS if column.kind is Kind.TEXT}
    lines = max(math.ceil(1.15 * cells(text) / _COLUMNS[column]) for column, text in texts.items())
    return min(15 * max(lines, 1) + 4, _TALLEST_ROW)


def as_csv(rows: Rows, lang: str) -> bytes:
    content = io.StringIO()
    writer = csv.writer(content)
    writer.writerow(column.header(lang) for column in _COLUMNS)
    writer.writerows([_csv_cell(row.get(column.name), column, lang) for column in _COLUMNS] for row in rows)
    # Without a byte-order mark, Korean Excel would read the file as CP949.
    return content.getvalue().encode("utf-8-sig")


def _csv_cell(value: object, column: Column, lang: str) -> str:
    text = "" if value is None else _spelled(str(value), column, lang)
    if column.name in JOB_COLUMNS and _SPOILT_BY_SPREADSHEETS.fullmatch(text):
        return f'="{text}"'
    return defused(text)
