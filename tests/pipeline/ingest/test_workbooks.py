"""XLSX, XLS, HTML and Parquet."""

from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.pipeline.ingest.exports import (
    as_html,
    as_parquet,
    as_workbook,
    as_xls,
    as_xlsx,
    one_column,
    read,
    readings,
    refusal,
    rejected,
    stored,
)

SHIPS = [["ship_id", "ship_class", "in_service_on"], ["A", "FF", "2005-03-01"]]


@pytest.mark.parametrize("write", [as_xlsx, as_xls, as_parquet])
def test_typed_cells(write):
    header = ["ship_id", "source", "part_id", "quantity", "consumed_at"]
    rows = [(12.0, "pms", 4240001234567.0, 1.5, datetime(2011, 3, 5, 14, 30)), (7, "pms", 15, 2, datetime(2011, 3, 6))]
    assert stored(read("consumption.xlsx", write([header, *rows])), *header) == [
        ("12", "pms", "001234567", 1.5, datetime(2011, 3, 5, 14, 30)),
        ("7", "pms", "000000015", 2, datetime(2011, 3, 6)),
    ]


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
def test_text_below_many_numbers_is_kept(write):
    reading = read("parts.xlsx", write(one_column("parts", "part_id", [*range(1, 1200), "37A133677"])))
    assert stored(reading, "part_id")[-1] == "37A133677"


def test_a_date_in_the_east_asian_format():
    def east_asian(sheet):
        sheet["B2"].number_format = "0"
        sheet["B2"]._style.numFmtId = 31

    data = as_xlsx(one_column("reported_failures", "failed_at", [40607]), east_asian)
    assert stored(read("x.xlsx", data), "failed_at") == [datetime(2011, 3, 5)]


@pytest.mark.parametrize("from_1904", [False, True])
def test_dates_and_durations_under_either_epoch(from_1904):
    rows = [["ship_id", "failed_at", "repair_hours"], ["A", date(2011, 3, 5), time(1, 30)]]
    rows += [["A", 39145 if from_1904 else 40607, timedelta(hours=hours)] for hours in (24, 30.5, 1500)]
    data = as_workbook({"S": rows}, (lambda book: setattr(book, "epoch", CALENDAR_MAC_1904)) if from_1904 else None)
    assert stored(read("x.xlsx", data), "failed_at", "repair_hours") == [
        (datetime(2011, 3, 5), hours) for hours in (1.5, 24, 30.5, 1500)
    ]


@pytest.mark.parametrize(
    ("write", "merge"),
    [(as_xlsx, lambda sheet: sheet.merge_cells("C4:C5")), (as_xls, lambda sheet: sheet.merge(3, 4, 2, 2))],
)
def test_merged_cells_and_row_numbers_in_a_table_that_starts_at_c3(write, merge):
    table = [["ship_class", "equipment_id"], ["FF", "DE"], [None, "GEN"], [None, "RADAR"]]
    reading = read("equipment.xlsx", write([[], [], *([None, None, *row] for row in table)], merge))
    assert stored(reading, "row_number", "ship_class", "equipment_id") == [(4, "FF", "DE"), (5, "FF", "GEN")]
    assert rejected(reading) == [(6, "ship_class", None)]


def test_a_sentence_merged_across_the_table_is_no_row():
    rows = [["holder_id", "part_id"], ["A", 1], ["Prepared by the supply office"]]
    reading = read("stock_lists.xlsx", as_xlsx(rows, lambda sheet: sheet.merge_cells("A3:B3")))
    assert (stored(reading, "holder_id"), reading.counts["rows_skipped"]) == (["A"], 1)


def test_an_error_or_an_uncomputed_formula_takes_no_default():
    rows = [[None, *row] for row in one_column("consumption", "quantity", ["#DIV/0!", "=1+1", 3])]
    assert rejected(read("x.xlsx", as_xlsx(rows))) == [(2, "quantity", "#DIV/0!"), (3, "quantity", "#CALC!")]


def test_a_decimal_comma_applies_to_text_but_not_to_a_numeric_cell():
    data = as_xlsx(one_column("consumption", "quantity", [1.234, "1,234", 1.25, "1.250"]))
    assert stored(read("consumption.xlsx", data, decimal=","), "quantity") == [1.234, 1.234, 1.25, 1250]


def test_each_sheet_finds_its_table_and_a_hidden_one_must_be_named():
    sheets = {"표지": [["2011년 자료"]], "함정": SHIPS, "Sheet3": [["함명", "고장일자"]], "empty": [], "old": SHIPS}
    data = as_workbook(sheets, lambda book: setattr(book["old"], "sheet_state", "hidden"))

    def tables(**entry):
        return [reading.layout and reading.layout.table.name for reading in readings("x.xlsx", data, **entry)]

    assert tables() == [None, "ships", "reported_failures", None, None]
    assert tables(table="ships", sheet="ol*") == [None, "ships", "reported_failures", None, "ships"]


def test_html_that_calls_itself_xls():
    page = """<html><style>td {}</style><table><tr><td colspan=3>장비 목록</td></tr>
        <tr><th>함형<th>장비번호<th>장비명
        <tr><td rowspan="2">FF</td><td>01</td><td>Pump &amp; <b>motor</b></td></tr>
        <tr><td>02</td><td>&nbsp;</td></tr></table>"""
    reading = read("장비.xls", page.encode("cp949"))
    assert stored(reading, "ship_class", "equipment_id", "name") == [("FF", "01", "Pump & motor"), ("FF", "02", None)]


def test_html_cut_short_loses_its_last_row_openly():
    data = as_html([*SHIPS, ["B", "FF", "2005-03-15"]])
    assert rejected(read("ships.xls", data[: data.rindex(b"5</td>")])) == [(3, None, None)]


def test_parquets_own_types():
    rows = [["ship_id", "failed_at", "repair_hours"]]
    rows += [[Decimal("12.00"), datetime(2011, 3, 4, 15, tzinfo=UTC), timedelta(minutes=90)]]
    reading = read("x.parquet", as_parquet(rows), settings={"timezone": "Asia/Seoul"})
    assert stored(reading, *rows[0]) == [("12", datetime(2011, 3, 5), 1.5)]


@pytest.mark.parametrize("write", [as_xlsx, as_xls, as_parquet])
def test_a_binary_file_cut_short_is_refused(write):
    data = write(SHIPS)
    assert "export it again" in refusal("ships.xlsx", data[: len(data) // 3])
