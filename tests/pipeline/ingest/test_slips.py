"""Each inbox of data/slips, and others of its kind."""

import io
import re
from datetime import date, datetime

import pytest

import fleetram
from fleetram_pipeline import models
from fleetram_pipeline.ingest import limits
from fleetram_pipeline.ingest.config import load_settings
from fleetram_pipeline.ingest.formats import read_grids
from fleetram_pipeline.ingest.workbooks.shown import show_number
from fleetram_pipeline.messages.errors import FleetramError
from tests.harness import ROOT
from tests.pipeline.ingest.exports import (
    as_workbook,
    as_xlsx,
    as_zip,
    parsed,
    read,
    readings,
    rewritten,
    stored,
    warnings_of,
)
from tests.pipeline.models.bare import Bare

SLIPS = ROOT / "data" / "slips"
IN_SERVICE = {"constants": {"in_service_on": "2020-01-01"}}
BERLIN = {"settings": {"timezone": "Europe/Berlin"}}


def slip(path):
    return (SLIPS / path).read_bytes()


def hours(spans):
    return [(end - start).total_seconds() / 3600 for start, end in spans]


def test_min_may_be_the_unit_until_units_says():
    entry = {"columns": {"ship_id": "Vehicle", "failed_at": "Date", "repair_hours": "Min Delay"}}
    stops = "reported_failures.csv", slip("min-header/stops.csv")
    assert "'Min' in the header 'Min Delay' may be a unit" in warnings_of(read(*stops, **entry))
    told = read(*stops, **entry, units={"repair_hours": "minutes"})
    assert (stored(told, "repair_hours"), told.doubt) == ([0.5, 1.5], None)


@pytest.mark.parametrize(
    ("header", "is_doubted"),
    [
        *((header, True) for header in ("DelayMins", "DOWN_SECS", "days out", "지연분", "정비일수")),
        *((header, False) for header in ("Admin time", "Min Delay (h)", "Hours per day", "작업구분", "M Delay")),
    ],
)
def test_a_unit_is_looked_for_among_a_headers_words(header, is_doubted):
    text = f"ship_id,failed_at,{header}\nA,2024-01-01,30"
    reading = read("reported_failures.csv", text, columns={"repair_hours": header})
    assert ("may be a unit" in warnings_of(reading)) == is_doubted


def test_a_reading_that_both_neighbours_contradict_is_set_aside(lazy_fleet):
    fleet = lazy_fleet.copy(SLIPS / "meter-typo").run()
    assert fleet.column("SELECT sum(hours) FROM resolved_operating_hours") == [400]
    assert fleet.rows(models.source("findings/meter_fault")) == []
    [found] = fleet.rows(models.source("findings/stray_reading"))
    assert (found["meter_hours"], found["place"]) == (1700, "meter_readings.csv:4")


@pytest.mark.parametrize(
    ("readings", "total", "strays"),
    [
        ("2011-01,1000 2011-02,110 2011-03,1200", 200, 1),
        ("2011-01,1000 2011-02,11000 2011-03,1200", 200, 1),
        ("2011-01,1000 2011-02,1250 2011-03,1200 2011-04,1300", 300, 2),
        ("2011-01,1000 2011-02,1100 2011-03,50 2011-04,150", 200, 0),
        ("2010-06,1000 2010-12,2000 2011-06,1100 2011-12,2100", 4100, 0),
    ],
    ids=["a digit lost", "a digit more", "either of two", "a new meter", "totals of each year"],
)
def test_only_a_stray_reading_is_set_aside(readings, total, strays):
    rows = ["read_on,meter_hours", *(reading.replace(",", "-28,") for reading in readings.split())]
    fleet = Bare(operating_hours="", meter_readings="\n".join(rows))
    query = "SELECT sum(hours), (SELECT count(*) FROM judged_readings WHERE stray) FROM meter_stretches"
    assert fleet.lines(query) == [f"{total},{strays}"]


def test_a_negative_entry_reverses_a_receipt():
    fleet = Bare(supply_ledger=slip("ledger-reversal/supply_ledger.csv").decode())
    assert fleet.lines("SELECT hours_between(requested_at, received_at) FROM resolved_requisitions") == ["216"]
    assert fleet.lines(models.source("findings/reversed_entries")) == ["1,supply_ledger.csv:4"]


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ("requested,01,1 received,02,1 received,03,-1", ["open,1,01,"]),
        ("requested,01,1 received,02,1 received,03,1 received,04,-1", ["received,1,01,02"]),
        ("requested,01,3 received,02,3 received,03,-1 received,09,1", ["received,3,01,09"]),
        ("requested,01,3 requested,02,-1 received,05,2", ["received,2,01,05"]),
        ("requested,01,1 requested,02,-1 requested,03,1 received,05,1", ["received,1,03,05"]),
        ("requested,01,1 cancelled,02,1 cancelled,03,-1 received,05,1", ["received,1,01,05"]),
        ("requested,01,1 cancelled,02,-1 cancelled,03,-1", ["cancelled,1,01,"]),
        ("requested,01,1 requested,02,-1", []),
    ],
)
def test_any_event_can_be_reversed_in_whole_or_in_part(entries, expected):
    rows = ["event,occurred_at,quantity", *(entry.replace(",", ",2011-01-", 1) for entry in entries.split())]
    query = "SELECT state, quantity, requested_at, received_at FROM ledger_requisitions"
    assert [line.replace("2011-01-", "") for line in Bare(supply_ledger="\n".join(rows)).lines(query)] == expected


def test_zeros_that_pad_a_part_number_are_dropped_in_records_and_in_aliases():
    assert stored(read("consumption.txt", slip("padded-part-numbers/consumption.txt")), "part_id") == ["150559846"] * 2
    meant = {
        "0150559846": "150559846",
        "000004240001234567": "001234567",
        "000000000000001234": "000001234",
        "000000001234567890": "1234567890",
        "012345678901": "012345678901",
        "0123456789012": "456789012",
    }
    assert parsed("consumption", "part_id", list(meant)) == list(meant.values())
    assert Bare().lines(f"SELECT part_number(typed) FROM unnest({list(meant)}) AS t(typed)") == list(meant.values())
    assert parsed("consumption", "part_id", list(meant), settings={"part_ids": "text"}) == list(meant)


def test_a_padded_part_that_an_earlier_release_stored_is_the_same_part():
    fleet = Bare(consumption="part_id,consumed_at\n000000000150559846,2011-01-05\n150559846,2011-01-06")
    assert fleet.lines("SELECT part_id FROM resolved_consumption") == ["150559846"] * 2


@pytest.mark.parametrize(
    ("column", "once"),
    [("part_id", "000000000001234567"), ("part_id", "000004240001234567"), ("ship_id", "_xC6B8__xC0B0_")],
)
def test_a_row_that_is_now_read_better_is_not_doubled(dock, column, once):
    first = "ship_id,source,part_id,consumed_at\n울산,pms,1234567,2024-01-01"
    dock.load(consumption_1=first)
    dock.db.execute(f"UPDATE records.consumption SET {column} = '{once}'; UPDATE audit.files SET reader = '2-earlier'")
    dock.remove("consumption_1.csv").load(consumption_2=f"{first}\n울산,pms,1234567,2024-01-02")
    assert dock.sql("SELECT ship_id, part_id FROM records.consumption").rows() == [("울산", "001234567")] * 2


def test_what_stands_for_no_date_is_blank_and_counted():
    reading = read("requisitions.csv", slip("no-date-yet/requisitions.csv"))
    assert stored(reading, "received_at") == [datetime(2024, 1, 20), *[None] * 5]
    assert "'9999-12-31' (1)" in reading.assumed
    others = ["00.00.0000", "31.12.9999", "12/31/9999 23:59", "99991231", "1/0/1900", "1899-12-30", "2958465"]
    others += ["0001-01-01T00:00:00", "1753-01-01 00:00:00.000", "01-JAN-1900"]
    assert parsed("reported_failures", "restored_at", others) == [None] * 10
    assert parsed("reported_failures", "restored_at", ["1900-01-15", "9999-01-01", "2024-00-00"]) == ["rejected"] * 3
    assert parsed("reported_failures", "failed_at", ["0000-00-00"]) == ["rejected"]


def test_a_span_keeps_its_length_when_the_clocks_change():
    reading = read("reported_failures.csv", slip("clock-change/reported_failures.csv"), **BERLIN)
    assert hours(stored(reading, "failed_at", "restored_at")) == [2, 0.5]
    assert stored(reading, "failed_at") == [datetime(2024, 3, 31, 1), datetime(2024, 10, 27, 2, 40)]
    assert reading.assumed.startswith("2 end(s)")


def test_an_order_keeps_its_lengths_too_and_whole_days_stay_whole():
    text = """
        ship_id,order_id,kind,reported_at,opened_at,closed_at
        A,1,crew,2024-03-30T23:30Z,2024-03-31T02:30Z,2024-03-31T04:30Z
        A,2,crew,,2024-03-30T00:00+01:00,2024-04-02T00:00+02:00"""
    orders = read("work_orders.csv", text, **BERLIN)
    assert hours(stored(orders, "reported_at", "closed_at")[:1]) == [5]
    assert hours(stored(orders, "opened_at", "closed_at")) == [2, 72]


def test_a_fraction_is_its_number():
    assert stored(read("parts.xlsx", slip("fractions/parts.xlsx")), "repair_hours") == [1.5] * 5
    codes = ["# ?/10", "# ??/100", "#/8", "0/4", "# #/#", "# ?/2_)", "?/16;-?/16"]
    assert {show_number(1.5, code, date(1899, 12, 30)).text for code in codes} == {"1.5"}
    assert show_number(1.5, '# ?/4"h"', date(1899, 12, 30)).text == "1.5h"


def test_escaped_text_is_read_and_line_ends_are_those_of_xml():
    assert stored(read("ships.xlsx", slip("escaped-text/ships.xlsx"), **IN_SERVICE), "ship_id") == ["울산"]
    written = b"a_x000D_\r\nb\rc&#13;_x005F_xC6B8__xD83D__xDEA2_"
    [grid] = read_grids(io.BytesIO(rewritten(as_xlsx([["TEXT"]]), lambda xml: xml.replace(b"TEXT", written))))
    assert grid.cells.item() == "a\r\nb\nc\r_xC6B8_🚢"


def test_a_sheet_that_is_too_wide_is_named_and_the_others_are_read(dock):
    entry = '[[files]]\nmatch = "*"\ntable = "ships"\nconstants.in_service_on = 2020-01-01'
    [warning] = dock.copy(SLIPS / "wide-other-sheet").configure(entry).load().warnings
    assert dock.ships() == {"ALPHA": "FF"}
    assert "ships.xlsx, sheet " in warning and "it is skipped, since it has too many columns" in warning


def test_a_sheet_beyond_a_limit_is_refused_if_it_holds_records(monkeypatch):
    monkeypatch.setattr(limits, "SHEET_CELLS", 100)
    ships = [["ship_id", "ship_class", "in_service_on"], *([f"S{n}", "FF", "2020-01-01"] for n in range(60))]
    book = as_workbook({"a": ships[:2], "b": ships, "calendar": [["day", "week"], *[[1, 2]] * 60]})
    small, large, calendar = readings("x.xlsx", book)
    assert (len(stored(small, "ship_id")), calendar.refusal) == (1, None)
    assert "the limit is 100 cells" in large.refusal and "the limit is 100 cells" in calendar.doubt


@pytest.mark.parametrize("rows", [slice(None), slice(2)], ids=["three orders", "one order"])
def test_a_records_dates_are_not_taken_for_months(rows):
    [reading] = readings("orders.csv", b"\n".join(slip("dates-taken-for-months/orders.csv").splitlines()[rows]))
    assert (reading.refusal, reading.layout) == (None, None)


def test_a_select_joins_a_file_in_a_zip_and_follows_its_changes(dock):
    intake = dock.copy(SLIPS / "join-in-zip").load()
    assert (intake.refusals, intake.warnings, len(dock.records("reported_failures"))) == ([], [], 2)
    [before] = load_settings(dock.inbox).files
    dock.write_file("export.zip", as_zip({"shifts.csv": "shift,unit,day"}))
    assert load_settings(dock.inbox).files[0].query.digest != before.query.digest


@pytest.mark.parametrize(
    ("where", "parts"),
    [
        ({"Vessel": {"not": ""}}, ["P1", "P2", "P3"]),
        ({"Vessel": {"like": "v*"}, "Slip": {"not": [1, 3]}}, ["P2"]),
        ({"Part": {"like": ["P1*", "*2"], "not_like": "*3"}}, ["P1", "P2", "P10", "P11", "P12"]),
    ],
)
def test_where_can_say_not_blank_not_these_and_a_pattern(where, parts):
    entry = {"columns": {"ship_id": "Slip", "part_id": "Part"}, "constants": {"source": "non_pms"}, "where": where}
    lines = b"\n".join(slip("not-blank-filter/issues.csv").splitlines()[:14])
    assert stored(read("consumption.csv", lines, settings={"part_ids": "text"}, **entry), "part_id") == parts


def test_where_names_its_tests_when_one_is_mistyped(fleet):
    fleet.configure('[[files]]\nmatch = "*"\ntable = "ships"\nwhere = { Vessel = { no = "" } }')
    with pytest.raises(FleetramError, match=r"where\.Vessel: Input should be 'not', 'like' or 'not_like'"):
        load_settings(fleet.inbox)


def test_an_items_number_is_not_suggested_as_the_part_nor_a_start_as_the_end():
    suggested = {found.file: found.suggestion or "" for found in fleetram.check(SLIPS / "suggest-part").files}
    parts = re.findall(r'(?:part_id =|The part may be:) "([^"?]+)"', suggested["reservations.csv"])
    ends = re.findall(r'(?:closed|restored)_at = "([^"?]+)"', suggested["orders.csv"])
    assert set(parts) <= {"Material"} and set(ends) <= {"Basic finish date"}
