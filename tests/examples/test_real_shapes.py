"""Each inbox of data/real-shapes gives what its README says."""

import shutil
from datetime import date, datetime

import openpyxl
import pytest
from pytest import approx

import fleetram
from tests.harness import ROOT, Fleet
from tests.lazy import LazyFleet

# Ten days' wait and six hours' repair, in the 90 days of the first quarter.
AO = approx(1 - 246 / 2160, abs=5e-4)


@pytest.fixture
def example(tmp_path):
    def example(name, without=None, adding="", kind=Fleet):
        fleet = kind(tmp_path)
        shutil.copytree(ROOT / "data" / "real-shapes" / name, fleet.inbox, dirs_exist_ok=True)
        config = fleet.inbox / "fleetram.toml"
        if without or adding:
            lines = config.read_text(encoding="utf-8").splitlines() if config.exists() else []
            fleet.configure("\n".join([*(line for line in lines if not without or without not in line), adding]))
        return fleet

    return example


def findings(fleet, code):
    return fleet.rows(f"SELECT severity, message || ' ' || advice AS text FROM audit.findings WHERE code = '{code}'")


def survey_rows(fleet, tmp_path):
    fleetram.survey(tmp_path / "survey.xlsx", warehouse=fleet.warehouse)
    return [set(row) for row in openpyxl.load_workbook(tmp_path / "survey.xlsx").worksheets[0].values]


SHIP_FIGURES = {
    "requester-hull-number": {"ao": AO},
    "order-number-mismatch": {"ship_failures": 3, "mtbf_hours": 200, "ao": approx(0.880, abs=5e-4)},
    "hour-meter-readings": {"operating_hours": 600, "mtbf_hours": 600, "ao": AO},
    "hours-cross-table": {"operating_hours": 600, "mtbf_hours": 600, "ao": AO},
    "hours-month-column": {"operating_hours": 600, "mtbf_hours": 600, "ao": AO},
    "ship-in-file-name": {"operating_hours": 600, "mtbf_hours": 600, "ao": AO},
    "ledger-two-rows": {"ao": AO},
    "yard-last-day": {"planned_yard_hours": 240, "ao": approx(0.775, abs=5e-4)},
    "date-and-time-apart": {"down_hours": 14},
    "minutes-without-brackets": {"mttr_hours": 1},
    "two-shifts-a-day": {"operating_hours": 22},
    "sap-issues-negative": {"ship_failures": 2, "mtbf_hours": 150},
    "parts-know-only-the-order": {"equipment_failures": 2, "ship_failures": 1},
    "one-file-two-tables": {"operating_hours": 744, "equipment_failures": 1},
    "no-downtime-ao-one": {"ao": None},
}


@pytest.mark.parametrize("name", SHIP_FIGURES)
def test_the_ships_figures(example, name):
    figures = example(name, kind=LazyFleet).run().one(f"SELECT {', '.join(SHIP_FIGURES[name])} FROM ship_ram")
    assert figures == SHIP_FIGURES[name]


def test_cumulative_hours_count_from_the_first_reading(example):
    fleet = example("hour-meter", kind=LazyFleet).run()
    assert fleet.one("SELECT operating_hours, mtbf_hours FROM ship_ram") == {"operating_hours": 400, "mtbf_hours": 400}
    assert fleet.value("SELECT first_day FROM windows") == date(2025, 2, 1)


def test_a_ledger_read_as_requisitions_has_a_grave_finding(example):
    [found] = findings(example("ledger-same-date").run(), "implausible")
    assert found["severity"] == "grave" and "lead time" in found["text"]


def test_a_parent_has_the_failures_of_the_equipment_below_it(example):
    fleet = example("eswbs-parent", kind=LazyFleet).run()
    assert fleet.value("SELECT parent_id FROM records.equipment WHERE equipment_id = '23311'") == "233"
    systems = fleet.sql("SELECT equipment_id, failures FROM system_ram ORDER BY ALL")
    assert systems.rows() == [("233", 1), ("23311", 1)]


@pytest.mark.parametrize("name", ["no-survey-yet", "empty-survey"])
def test_with_nothing_rated_a_run_ends_by_asking_for_the_survey(example, tmp_path, name):
    fleet = example(name).run()
    assert findings(fleet, "nothing_rated")
    assert fleet.one("SELECT mtbf_hours, ai, ao FROM fleet_ram") == {"mtbf_hours": None, "ai": None, "ao": None}
    assert any({"연료펌프", 3_200_000} <= row for row in survey_rows(fleet, tmp_path))


def test_the_survey_takes_names_and_prices_from_the_lines(example, tmp_path):
    assert any({"전압조정기", 2_100_000} <= row for row in survey_rows(example("names-and-prices").run(), tmp_path))


def test_korean_headers_need_no_suggestion(example):
    checked = fleetram.check(example("check-suggestion").inbox)
    assert {(file.status, file.message, file.suggestion) for file in checked.files} == {("loaded", None, None)}
    [stock] = (file for file in checked.files if file.table == "stock_lists")
    assert stock.columns["holder_id"] == "'가람함', from the file's name"


def test_a_korean_key_is_to_be_quoted(example):
    with pytest.raises(fleetram.FleetramError, match=r'line 4: .* Quote it: "정비구분" ='):
        example("toml-korean-key").run()


def test_year_month_and_day_make_a_date(example):
    fleet = example("year-month-day-columns", kind=LazyFleet).run()
    assert fleet.column("SELECT failed_at FROM records.reported_failures") == [datetime(2024, 1, d) for d in (5, 20)]
    assert fleet.value("SELECT mttr_hours FROM ship_ram") == 1.5


def test_minutes_beside_a_duration_without_a_unit_are_named(example):
    [found] = findings(example("korean-person-minutes").run(), "ignored_header")
    assert "시간(분)" in found["text"]
    entry = '[[files]]\nmatch = "고장보고.csv"\ntable = "reported_failures"\ncolumns = { repair_hours = "시간(분)" }'
    fleet = example("korean-person-minutes", adding=entry).run()
    assert (fleet.value("SELECT mttr_hours FROM ship_ram"), findings(fleet, "ignored_header")) == (0.75, [])


def test_shifts_that_are_not_added_up_are_named(example):
    [found] = findings(example("two-shifts-a-day", without="add_up").run(), "ignored_header")
    assert "add_up" in found["text"] and "'Shift'" in found["text"]


def test_issues_booked_as_negative_have_a_grave_finding_unless_their_movement_is_read(example):
    fleet = example("sap-issues-negative", without="negate")
    assert "movement" in next(file for file in fleetram.check(fleet.inbox).files if file.preset).columns
    config = fleet.inbox / "fleetram.toml"
    config.write_text(config.read_text().replace("constants = {", 'constants = { movement = "",'))
    [found] = findings(fleet.run(), "implausible")
    assert found["severity"] == "grave" and "negate" in found["text"]


def test_points_among_dotted_dates_are_refused_until_the_mark_is_set(example):
    with pytest.raises(fleetram.FleetramError, match=r"row 7, column quantity: '1.200' .*`decimal"):
        example("sap-dot-thousands").run()
    fleet = example("sap-dot-thousands", adding='decimal = ","', kind=LazyFleet).run()
    assert fleet.column("SELECT quantity FROM records.consumption ORDER BY 1") == [40, 1200, 12000]


def test_a_report_with_only_its_end_failed_its_repair_time_before(example):
    fleet = example("finish-time-only", kind=LazyFleet).run()
    assert fleet.value("SELECT failed_at FROM records.reported_failures") == datetime(2024, 1, 31, 12)
    assert fleet.value("SELECT down_hours FROM ship_ram") == 10


def test_a_failure_log_alone_runs_on_the_calendar(example):
    fleet = example("failure-log-alone").run()
    assert fleet.sql("SELECT ship_failures, operating_hours, down_hours FROM ship_ram").rows() == [(1, 24, 1)]
    assert any("calendar" in note for note in fleet.summary.cautions)
    with pytest.raises(fleetram.FleetramError, match='clock = "calendar"'):
        fleet.configure("").run()


def test_failures_at_one_moment_all_count_and_are_doubted(example):
    fleet = example("one-event-several-rows").run()
    assert fleet.value("SELECT ship_failures FROM ship_ram") == 3
    assert findings(fleet, "same_moment")
