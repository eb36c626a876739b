"""The tiny fleet, written in other forms, gives what its clean files give."""

import csv
from datetime import datetime

import pytest

from fleetram_schemas.declare import NUMERIC, TEMPORAL, Kind
from fleetram_schemas.records import INPUTS
from tests.harness import TINY, assert_same_results
from tests.pipeline.ingest.exports import as_html, as_parquet, as_text, as_workbook, as_xls, as_xlsx, read, rejected

TABLES = {path.stem: list(csv.reader(path.read_text().splitlines())) for path in sorted(TINY.glob("*.csv"))}


def korean_cell(text, column):
    if not text:
        return None
    if column.kind in TEMPORAL:
        at = datetime.fromisoformat(text)
        clock = f" {'오전' if at.hour < 12 else '오후'} {at.hour % 12 or 12}:{at:%M}" if ":" in text else ""
        return f"{at.year}. {at.month}. {at.day}.{clock}"
    if column.kind is Kind.PART:
        return int(text) if text.isdigit() else f"4240-{text[:2]}-{text[2:5]}-{text[5:]}"
    if column.kind in NUMERIC:
        return f"{float(text):,}"
    return column.words[text][0] if column.words else f" {text} "


def korean(name):
    header, *rows = TABLES[name]
    columns = [INPUTS[name][title] for title in header]
    titles = [" ".join(column.korean) + "(시간)" * (column.kind is Kind.HOURS) for column in columns]
    return [titles, *([korean_cell(*pair) for pair in zip(row, columns, strict=True)] for row in rows)]


FORMS = {
    "cp949": lambda name: as_text(korean(name), ",", "cp949", "\r\n"),
    "utf-16 tabs": lambda name: as_text(korean(name), "\t", "utf-16"),
    "semicolons": lambda name: as_text([[cell.replace(".", ",") for cell in row] for row in TABLES[name]], ";"),
    "bars": lambda name: as_text([row[::-1] for row in TABLES[name]], "|", "utf-8-sig", "\r", csv.QUOTE_ALL),
    "xlsx": lambda name: as_xlsx(korean(name)),
    "xls": lambda name: as_xls(korean(name)),
    "html": lambda name: as_html(korean(name), "cp949"),
    "parquet": lambda name: as_parquet(TABLES[name]),
}


@pytest.fixture(scope="module")
def clean():
    return {name: read(f"{name}.csv", (TINY / f"{name}.csv").read_bytes()).parsed.rows for name in TABLES}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_records(form, clean):
    for name, rows in TABLES.items():
        reading = read(f"{name}.csv", FORMS[form](name))
        assert (reading.parsed.rows.height, rejected(reading)) == (len(rows) - 1, [])
        assert reading.parsed.rows.rows() == clean[name].rows()


def test_one_korean_workbook_with_every_habit_gives_the_same_results(fleet, tiny):
    sheets, merges = {"표지": [["정비 자료"]]}, []
    for name in TABLES:
        title = INPUTS[name].korean
        titles, *rows = korean(name)
        upper = ["순번", titles[0], "세부 내역", *[None] * (len(titles) - 2), "비고"]
        lower = [None, None, *titles[1:], None]
        data = [[number, *row, "확인"] for number, row in enumerate(rows, 1)]
        table = [[f"{title} 현황"], [], upper, lower, ["합계", None, len(rows)], *data[:-1], [], upper, lower, data[-1]]
        sheets[title] = [[None, *row] for row in (*table, [None, "소 계"], ["※ 자료: 정비과"])]
        last = len(titles) + 2
        merges.append((title, 1, 2, 1, last))
        for top in (3, len(rows) + 6):
            merges += [(title, top, across, top + 1, across) for across in (2, 3, last + 1)]
            merges += [(title, top, 4, top, last)] * (last > 4)
        if len(rows) > 2 and rows[0][0] == rows[1][0]:
            merges.append((title, 6, 3, 7, 3))

    def merge(book):
        for title, top, left, bottom, right in merges:
            book[title].merge_cells(start_row=top, start_column=left, end_row=bottom, end_column=right)

    fleet.write_file("2011년 자료.xlsx", as_workbook(sheets, merge)).run()
    assert fleet.rows("FROM audit.rejects") == []
    assert_same_results(fleet.results(), tiny.results())
