"""A cell means what its number format shows."""

import csv
import io
import shutil
import subprocess
from datetime import date, datetime

import pytest

from fleetram_pipeline.ingest.formats import read_grids
from tests.harness import ROOT
from tests.pipeline.ingest.exports import as_xlsx, one_column, read, readings, rejected, stored, warnings_of
from tests.pipeline.ingest.random_formats import formatted_xls, formatted_xlsx, random_rows

# ECMA-376 Part 1, 18.8.30: the ids whose format is a date, and those whose format is a time of day.
_EAST_ASIAN = {*range(27, 37), *range(50, 59)}
_TIMES = {"ko-kr": {32, 33}, "ja-jp": {32, 33}, "zh-cn": {32, 33, 34, 35, 55, 56}}
_TIMES["zh-tw"] = {32, 33, 34, 35, 52, 53, 55, 56}
BUILT_IN = {
    **{locale: (_EAST_ASIAN - times, times) for locale, times in _TIMES.items()},
    "th-th": ({71, 72, 73, 74, 77, 81}, {75, 76, 78, 79, 80}),
    "all": ({14, 15, 16, 17, 22}, {18, 19, 20, 21, 45, 46, 47}),
}


def formatted(rows, formats):
    """The last column's cells take these codes, or these ids of built-in formats."""

    def adjust(sheet):
        for row, code in enumerate(formats, 2):
            cell = sheet.cell(row, len(rows[0]))
            cell.number_format = code if isinstance(code, str) else "0"
            if isinstance(code, int):
                cell._style.numFmtId = code

    return as_xlsx(rows, adjust)


def texts(number, formats):
    [grid] = read_grids(io.BytesIO(formatted([["x"], *[[number]] * len(formats)], formats)))
    return grid.cells["0"].to_list()[1:]


@pytest.mark.parametrize("locale", BUILT_IN)
def test_every_built_in_date_and_time_format(locale):
    dates, times = BUILT_IN[locale]
    assert texts(40607, dates) == ["2011-03-05"] * len(dates)
    assert texts(1 / 32, times) == ["0:45:00"] * len(times)


def test_a_first_day_that_is_only_shown_as_a_month_stands_for_it():
    rows = [["x"], [40603], [40634], [40665], [40695], [40695], [40725]]
    [grid] = read_grids(io.BytesIO(formatted(rows, [17, 'yyyy"년" m"월"', "yyyy-mm", "yyyy-mm", 14, "mm-dd"])))
    assert grid.months == {"2011-03-01": "2011-03", "2011-04-01": "2011-04"}


def test_a_last_day_that_is_shown_as_a_month_ends_it():
    rows = [["ship_id", "hours", "first_day", "last_day"], ["A", 20, "2011-03", 40603], ["A", 20, "2011-04-01", 40634]]
    reading = read("operating_hours.xlsx", formatted(rows, ["mmm-yy", "yyyy-mm-dd"]))
    assert stored(reading, "last_day") == [date(2011, 3, 31), date(2011, 4, 1)]


def test_the_other_built_in_formats_show_a_number():
    formats = [*range(14), *range(37, 45), 48, 49, *range(59, 63), *range(67, 71)]
    assert texts(1234.5, formats) == ["1234.5"] * len(formats)


@pytest.mark.parametrize(("write", "seed"), [(formatted_xlsx, 0), (formatted_xlsx, 1), (formatted_xls, 2)])
def test_values_in_random_formats_mean_what_is_shown_or_are_rejected(write, seed):
    rows = dict(enumerate(random_rows(seed, 300), 2))
    reading = read("reported_failures.xlsx", write(rows.values()))
    sound = {row: cells for row, cells in rows.items() if cells[2].meaning is not None}
    assert stored(reading, "row_number", "report_id", "failed_at", "repair_hours") == [
        (row, name.meaning, instant.meaning, pytest.approx(hours.meaning, rel=1e-12))
        for row, (name, instant, hours) in sound.items()
    ]
    assert [reject[:2] for reject in rejected(reading)] == [(row, "repair_hours") for row in rows if row not in sound]
    assert all("number" in reason for reason in reading.parsed.rejects["reason"])


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_shows_the_same_ids(tmp_path):
    data = formatted_xlsx(random_rows(9, 300))
    (tmp_path / "a.xlsx").write_bytes(data)
    own_profile, as_shown = f"-env:UserInstallation={tmp_path.as_uri()}", "csv:Text - txt - csv (StarCalc):44,34,76"
    command = ["soffice", own_profile, "--headless", "--convert-to", as_shown, "a.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    shown = csv.reader((tmp_path / "a.csv").read_text(encoding="utf-8").splitlines())
    assert read_grids(io.BytesIO(data))[0].cells["0"].to_list() == [row[0].strip() for row in shown]


@pytest.mark.parametrize(
    "name", ["libreoffice.ods", "libreoffice.xls", "libreoffice.xlsx", "libreoffice.html", "sheetjs.xlsb"]
)
def test_one_sheet_as_other_programs_save_it(name):
    expected = [
        ("051", datetime(2011, 1, 5, 6), 1.5, "ALPHA"),
        ("FF-0007", datetime(2011, 1, 6), 1.5, "ALPHA"),
        ("00-123-4567", datetime(2011, 1, 7), 1440, "을지 & <B>"),
        ("4호", datetime(2011, 1, 8), 30.5, "을지 & <B>"),
        ("5", datetime(2011, 1, 9), 2.4, "을지 & <B>"),
        ("6", datetime(2011, 1, 10, 18), 48, "을지 & <B>"),
        ("7", datetime(2011, 1, 11), 4.8, "을지 & <B>"),
    ]
    data = (ROOT / "data" / "workbooks" / "other-writers" / name).read_bytes()
    shown, *hidden = readings(name, data)
    assert [reject[1:] for reject in rejected(shown)] == [("repair_hours", "#DIV/0!")]
    if name.endswith("html"):
        # LibreOffice leaves out what is hidden.
        del expected[4]
    else:
        assert "1 hidden or filtered row(s), first row 6" in warnings_of(shown)
        assert [grid.hidden for grid in read_grids(io.BytesIO(data))] == [False, True]
    assert stored(shown, "report_id", "failed_at", "repair_hours", "ship_id") == expected
    assert not any(reading.layout for reading in hidden)


@pytest.mark.parametrize(
    ("table", "column", "header", "number", "code", "expected"),
    [
        ("reported_failures", "repair_hours", "repair_hours(분)", 90, '0"분"', 1.5),
        ("reported_failures", "repair_hours", "repair_hours(분)", 2, '0"시간"', 2),
        ("reported_failures", "repair_hours", "repair_hours", "90", '@"분"', 1.5),
        ("reported_failures", "repair_hours", "repair_hours", 130, '0":"00', 1.5),
        ("reported_failures", "repair_hours", "repair_hours", 1.5, 'd"일" h"시간"', 36),
        ("reported_failures", "repair_hours", "repair_hours", 0.5 / 86_400, "mm:ss.0", 0.5 / 3600),
        ("reported_failures", "repair_hours", "repair_hours", 0, '0.0"분";;"-"', 0),
        ("consumption", "quantity", "quantity", 3, '0" SET"', 3),
        ("parts", "unit_price", "unit_price", 5, '0"만원"', 50_000),
        ("parts", "unit_price", "unit_price", 1200, '[$₩-412]#,##0"원"', 1200),
        ("parts", "unit_price", "unit_price(천원)", 5_000_400, "#,##0,", 5_000_400),
        ("parts", "unit_price", "unit_price", 5_000_400, '#,##0,"천원"', 5_000_400),
    ],
)
def test_a_unit_in_the_format_counts_once(table, column, header, number, code, expected):
    rows = one_column(table, column, [number])
    rows[0][-1] = header
    assert stored(read(f"{table}.xlsx", formatted(rows, [code])), column) == [pytest.approx(expected)]


def test_a_time_too_long_for_its_format_is_read_in_full_or_rejected_and_never_in_silence():
    rows = one_column("reported_failures", "repair_hours", [30.5 / 24, 0.0625, 2, 1.5, 0.5])
    reading = read("x.xlsx", formatted(rows, ["h:mm", "mm:ss", "h:mm", 32, "h:mm"]))
    assert stored(reading, "repair_hours") == [30.5, 1.5, 12]
    assert rejected(reading) == [(4, "repair_hours", "2 = 48:00:00"), (5, "repair_hours", "1.5 = 36:00:00")]
    assert "2 cell(s), first in C2, hold a longer time" in warnings_of(reading)
    assert "2 cell(s), first in C4, have a clock's format" in warnings_of(reading)
