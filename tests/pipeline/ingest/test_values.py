"""Dates, numbers, words and ids."""

from datetime import date, datetime, timedelta

import pytest

from tests.pipeline.ingest.exports import as_text, one_column, parsed, read, refusal, stored

MARCH_5, MAY_3 = datetime(2011, 3, 5), datetime(2011, 5, 3)


def instants(*cells, **options):
    return parsed("reported_failures", "failed_at", cells, **options)


def quantities(*cells, **options):
    return parsed("consumption", "quantity", cells, **options)


def failures(*cells):
    return as_text(one_column("reported_failures", "failed_at", cells))


def test_days():
    forms = [
        "2011-03-05",
        "20110305",
        "2011.03.05.",
        "2011. 3. 5.",
        "2011/3/5",
        "2011년 3월 5일",
        "5-Mar-2011",
        "40607",
    ]
    forms += ["March 5, 2011", "05-MAR-11", "2011-03-05(토)", "２０１１-０３-０５", "11년 3월 5일"]
    assert instants(*forms) == [MARCH_5] * len(forms)


def test_times():
    forms = {
        "2011-03-05 0:45": timedelta(minutes=45),
        "2011-03-05 오후 6:52": timedelta(hours=18, minutes=52),
        "2011. 3. 5. 오전 12:10:07": timedelta(minutes=10, seconds=7),
        "2011/3/5 6:52 PM": timedelta(hours=18, minutes=52),
        "2011/3/5 12:05 PM": timedelta(hours=12, minutes=5),
        "2011-03-05 24:00": timedelta(days=1),
        "20110305143000": timedelta(hours=14, minutes=30),
        "2011-03-05T14:30:00.25": timedelta(hours=14, minutes=30, seconds=0.25),
        "2011년 3월 5일 14시 30분": timedelta(hours=14, minutes=30),
        "2011년 3월 5일 14시 30분 5초": timedelta(hours=14, minutes=30, seconds=5),
        "40607.75": timedelta(hours=18),
    }
    assert instants(*forms) == [MARCH_5 + since for since in forms.values()]


def test_an_offset_is_converted_to_the_configured_zone():
    forms = ("2011-03-04T15:00:00Z", "2011-03-05 00:00+09:00", "2011-03-04 10:00:00-0500", "2011-03-05")
    assert instants(*forms, settings={"timezone": "Asia/Seoul"}) == [MARCH_5] * 4


@pytest.mark.parametrize(
    "cell",
    ["2011-02-30", "1949-12-31", "2101-01-01", "0011-03-05", "9999-12-31", "2011", "2011-03", "5", "soon"]
    + [f"2011-03-05 {clock}" for clock in ("24:01", "25:00", "13:00 PM", "10:345", "10:60", "x")],
)
def test_what_is_no_date_is_rejected(cell):
    assert instants(cell, "2011-03-05") == ["rejected", MARCH_5]


def test_a_month_is_its_first_or_last_day():
    months = ["2012-02", "2012년 2월", "2012.02"]
    assert parsed("operating_hours", "first_day", months) == [date(2012, 2, 1)] * 3
    assert parsed("operating_hours", "last_day", months) == [date(2012, 2, 29)] * 3
    assert parsed("operating_hours", "last_day", ["201202"], date_formats={"last_day": "%Y%m"}) == [date(2012, 2, 29)]


def test_october_that_has_lost_its_zero_is_not_january():
    assert parsed("operating_hours", "first_day", ["2011.09", "2011.1"]) == [date(2011, 9, 1), "rejected"]
    assert parsed("operating_hours", "first_day", ["2011.1", "2011.10"]) == [date(2011, 1, 1), date(2011, 10, 1)]


def test_one_value_decides_the_order_of_a_column():
    assert instants("03/05/2011", "03/25/2011")[0] == MARCH_5
    assert instants("03/05/2011", "25/03/2011")[0] == MAY_3
    assert instants("03/03/2011") == [datetime(2011, 3, 3)]


@pytest.mark.parametrize(
    "cells", [["03/05/2011"], ["11.03.05"], ["11-03-05"], ["03/25/2011", "25/03/2011"], ["05/03/11", "15/03/30"]]
)
def test_an_unclear_order_is_refused(cells):
    message = refusal("reported_failures.csv", failures(*cells))
    assert "date_formats" in message and "column failed_at" in message


def test_an_earlier_file_with_the_same_header_decides_the_order():
    orders = {}
    read("reported_failures.csv", failures("25/03/2011"), orders=orders)
    assert instants("03/05/2011", orders=orders) == [MAY_3]
    assert refusal("reported_failures.csv", "failed_at,ship_id\n03/05/2011,A", orders=orders)


@pytest.mark.parametrize(
    ("form", "cell", "meant"),
    [
        ("%m/%d/%y", "3/5/11", MARCH_5),
        ("%m/%d/%y", "3/5/65", datetime(1965, 3, 5)),
        ("%m/%d/%y", "3/5/2011", MARCH_5),
        ("%m/%d/%y", "2011-03-05", MARCH_5),
        ("%d/%m/%Y", "03/05/2011 6:00 PM", MAY_3 + timedelta(hours=18)),
        ("%d/%m/%Y", "03/25/2011", "rejected"),
        ("%Y.%m.%d", "11.03.05", MARCH_5),
        ("%y%m%d", "110305", MARCH_5),
        ("julian", "24064", "rejected"),
        ("julian", "1400", "rejected"),
    ],
)
def test_date_formats(form, cell, meant):
    assert instants(cell, date_formats={"failed_at": form}) == [meant]


def test_a_julian_date_is_in_the_latest_decade_that_is_not_in_the_future():
    this_year = date.today().year
    days = [datetime(this_year - 1, 2, 1), datetime(this_year - 9, 2, 1)]
    assert instants(*(f"{day.year % 10}032" for day in days), date_formats={"failed_at": "julian"}) == days


def test_a_bare_end_date_on_its_starts_day_means_the_start():
    reading = read("reported_failures.csv", "ship_id,failed_at,restored_at\nA,2011-03-05 14:00,2011.3.5")
    assert stored(reading, "restored_at") == [MARCH_5 + timedelta(hours=14)]


def test_numbers():
    forms = {"1,234.5": 1234.5, "１２": 12, "2.0": 2, "-1": -1, "(2)": -2, "△3": -3, " 4 ": 4, "5개": 5, "1e3": 1000}
    assert quantities(*forms) == list(forms.values())
    assert quantities("1,5", "1.2.3", "inf", "NaN", "1:30", "▲2", "#N/A") == ["rejected"] * 7


def test_blanks():
    assert parsed("parts", "repair_hours", ["", "-", "NA", "NULL", " "]) == [None] * 5
    assert quantities("", "-") == [1, 1]


def test_hours():
    forms = {"1:30": 1.5, "100:15:00": 100.25, "1시간 30분": 1.5, "45분": 0.75, "2 h": 2, "1:75": "rejected"}
    assert parsed("parts", "repair_hours", list(forms)) == list(forms.values())


def test_a_semicolon_file_shows_its_decimal_mark():
    assert quantities("1,5", "1.234", "1,234", separator=";") == [1.5, 1234, 1.234]
    assert quantities("1.5", "1.234", "1,234", separator=";") == [1.5, 1.234, 1234]


def test_a_decimal_comma_in_any_file_puts_a_point_before_three_digits_in_doubt():
    assert "'1.250'" in refusal(
        "consumption.csv", as_text(one_column("consumption", "quantity", ["3,5", "1.250"]), "\t")
    )
    assert quantities("1,234.5", "1.250", separator="\t") == [1234.5, 1.25]


def test_an_unclear_decimal_mark_must_be_named():
    assert "`decimal" in refusal("consumption.csv", as_text(one_column("consumption", "quantity", ["1,234"]), ";"))
    assert quantities("1,234", separator=";", decimal=",") == [1.234]
    assert quantities("1,234", separator=";", decimal=".") == [1234]


@pytest.mark.parametrize(
    ("table", "column", "forms"),
    [
        ("yard_periods", "kind", {"긴급정비": "emergency", "RAV": "rav", "자체 수리": "upk", "refit": "rejected"}),
        ("consumption", "status", {"완결": "complete", "미완결": "open", "Canceled": "cancelled", "": "complete"}),
        ("consumption", "source", {"비PMS": "non_pms", "non-PMS": "non_pms", "PMS": "pms", "계획정비": "rejected"}),
        ("parts", "criticality", {"소모품": "consumable", "SHIP": "ship"}),
        ("parts", "impact", {"임무불가": "F1", "f2": "F2"}),
    ],
)
def test_words(table, column, forms):
    assert parsed(table, column, list(forms)) == list(forms.values())


def test_ids_stay_text():
    forms = {" A\u00a0": "A", "0012": "0012", "11-03-05": "11-03-05", '="007"': "007", "1.10": "1.10", "1E5": "1E5"}
    forms |= {
        "\u1112\u1161\u11b7": "함",
        "#REF!": "rejected",
        "2.01E+13": "rejected",
        "〃": "rejected",
        "ＦＦ－１": "FF-1",
    }
    assert parsed("consumption", "job_id", list(forms)) == list(forms.values())


def test_a_no_break_space_is_a_space():
    assert parsed("parts", "name", ["Fuel\u00a0pump"]) == ["Fuel pump"]


def test_stock_numbers():
    same = ["001234567", "1234567", "4240-00-123-4567", "4240001234567", "00-123-4567", "1234567.0", "1,234,567"]
    assert parsed("parts", "part_id", same) == ["001234567"] * len(same)
    assert parsed("parts", "part_id", ["37A133677", "4240-37-A13-3677"]) == ["37A133677"] * 2
    [reason] = read("parts.csv", "part_id,criticality\n4.24E+12,ship").parsed.rejects["reason"]
    assert "Excel" in reason


def test_part_ids_as_text_are_left_alone():
    typed = ["1234567", "4240-00-123-4567", "4.24E+12"]
    assert parsed("parts", "part_id", typed, settings={"part_ids": "text"}) == typed
