"""Hour meters, a supply ledger and the columns that stand in for others."""

import pytest

from tests.pipeline.models.bare import Bare

HOURS = "SELECT first_day, last_day, hours FROM resolved_operating_hours ORDER BY ALL"
AGE = "SELECT start_age_hours, age_known FROM ship_ages"
REQUISITIONS = "SELECT quantity, requested_at, received_at FROM resolved_requisitions ORDER BY requested_at"


def metered(*readings, **tables):
    return Bare(**{"operating_hours": "", **tables}, meter_readings="\n".join(["read_on,meter_hours", *readings]))


def ledger(*entries, **tables):
    return Bare(supply_ledger="\n".join(["event,occurred_at,quantity", *entries]), **tables)


def test_two_readings_give_the_days_after_the_first_and_the_first_is_her_age():
    fleet = metered("2011-01-31,20200", "2010-12-31,20000", "2011-02-28,20380")
    assert fleet.lines(HOURS) == ["2011-01-01,2011-01-31,200", "2011-02-01,2011-02-28,180"]
    assert fleet.lines(AGE) == ["20000,True"]


def test_prior_hours_outrank_the_first_reading():
    fleet = metered("2010-12-31,500", "2011-01-31,700", ships="ship_id,prior_hours\nALPHA,9000")
    assert fleet.lines(AGE) == ["9000,True"]


def test_hours_logged_before_the_first_reading_are_a_part_of_it():
    fleet = Bare(meter_readings="read_on,meter_hours\n2011-01-31,5310\n2011-02-28,5400")
    assert fleet.lines(AGE) == ["5000,True"]


def test_a_fall_and_more_than_24_hours_a_day_give_no_hours():
    fleet = metered("2011-01-10,900", "2011-01-20,5", "2011-01-22,53", "2011-01-24,102")
    assert fleet.lines("SELECT fault FROM meter_stretches ORDER BY read_on") == ["fall", "", "too_fast"]
    assert fleet.lines(HOURS) == ["2011-01-21,2011-01-22,48"]


def test_a_series_that_restarts_each_january_starts_from_nothing():
    fleet = metered("2010-11-30,2000", "2010-12-31,2100", "2011-01-31,150")
    assert fleet.lines(HOURS) == [
        "2010-01-01,2010-11-30,2000",
        "2010-12-01,2010-12-31,100",
        "2011-01-01,2011-01-31,150",
    ]
    assert fleet.lines(AGE) == ["0,False"]


def test_a_meter_that_is_replaced_in_january_is_no_such_series():
    assert metered("2010-11-30,20000", "2010-12-31,20100", "2011-01-31,150").lines(HOURS) == [
        "2010-12-01,2010-12-31,100"
    ]


def test_logged_hours_win_the_days_that_they_cover_even_over_a_shorter_stretch():
    fleet = Bare(
        operating_hours="first_day,last_day,hours\n2011-01-05,2011-01-24,40",
        meter_readings="plant,engine_id,read_on,meter_hours\n"
        + "\n".join(f"diesel,1,{reading}" for reading in ("2010-12-31,0", "2011-01-10,100", "2011-01-31,205")),
    )
    assert fleet.lines(HOURS) == ["2011-01-01,2011-01-04,40", "2011-01-05,2011-01-24,40", "2011-01-25,2011-01-31,35"]


def test_a_meter_adds_a_plant_that_the_log_lacks():
    fleet = Bare(
        operating_hours="plant,first_day,last_day,hours\ndiesel,2011-01-01,2011-01-31,310",
        meter_readings="plant,read_on,meter_hours\nturbine,2010-12-31,0\nturbine,2011-01-31,62",
    )
    assert fleet.lines("SELECT operating_hours FROM ship_years") == ["372"]


@pytest.mark.parametrize(
    ("entries", "state", "requisitions"),
    [
        ("requested,01,3 received,05,2 other,06,2 received,09,1 received,20,1", "received", ["3,01,09"]),
        ("requested,01,3 received,05,2", "part_received", ["3,01,"]),
        ("requested,01, received,05,2 received,09,1", "received", [",01,05"]),
        ("requested,01,3 received,05,", "received", ["3,01,05"]),
        ("requested,01,1", "open", ["1,01,"]),
        ("requested,01,1 cancelled,03, received,05,1", "cancelled", []),
        ("requested,01,1 received,05,1 cancelled,07,", "received", ["1,01,05"]),
        ("received,05,1", "no_request", []),
    ],
)
def test_a_ledgers_requisition_is_received_when_its_receipts_reach_what_was_asked(entries, state, requisitions):
    fleet = ledger(*(entry.replace(",", ",2011-01-", 1) for entry in entries.split()))
    assert fleet.lines("SELECT state FROM ledger_requisitions") == [state]
    assert [line.replace("2011-01-", "") for line in fleet.lines(REQUISITIONS)] == requisitions


def test_a_number_that_is_used_again_is_another_requisition():
    fleet = ledger("requested,2010-03-01,1", "received,2010-03-05,1", "requested,2011-03-01,1", "received,2011-03-03,1")
    assert fleet.lines(REQUISITIONS) == ["1,2010-03-01,2010-03-05", "1,2011-03-01,2011-03-03"]


def test_a_receipt_with_no_time_of_day_does_not_come_before_its_request():
    fleet = ledger("received,2011-01-01,1", "requested,2011-01-01 09:00,1")
    assert fleet.lines(REQUISITIONS) == ["1,2011-01-01 09:00:00,2011-01-01 09:00:00"]


@pytest.mark.parametrize(("listed", "received"), [("", "2011-01-05"), ("2011-01-04", "2011-01-04")])
def test_a_requisition_that_is_also_in_the_ledger_counts_once(listed, received):
    fleet = ledger(
        "requested,2011-01-01,1",
        "received,2011-01-05,1",
        requisitions=f"requisition_id,part_id,quantity,requested_at,received_at\nR1,PUMP,1,2011-01-01,{listed}",
    )
    assert fleet.lines(REQUISITIONS) == [f"1,2011-01-01,{received}"]


@pytest.mark.parametrize(("setting", "unsaid"), [(False, "48"), (True, "72")])
def test_a_yard_period_includes_its_last_day_if_its_days_or_the_setting_say_so(setting, unsaid):
    periods = """
        entered_at,left_at,days
        2011-01-01,2011-01-03,3
        2011-01-05,2011-01-07,2
        2011-01-10,2011-01-12,
        2011-01-15 12:00,2011-01-17,3
        2011-01-20,2011-01-20,1"""
    fleet = Bare({"yard_last_day_counts": setting}, yard_periods=periods)
    lengths = fleet.lines("SELECT hours_between(entered_at, ends_at) FROM yard_spans ORDER BY entered_at")
    assert lengths == ["72", "48", unsaid, "36", "24"]


def test_an_order_with_no_repair_time_takes_its_labour_over_its_crew():
    fleet = Bare(work_orders="order_id,repair_hours,labour_hours,crew\n1,,12,3\n2,5,12,3\n3,,12,")
    assert fleet.lines("SELECT repair_hours FROM resolved_work_orders ORDER BY order_id") == ["4", "5", ""]


def test_a_part_takes_the_latest_name_and_price_that_the_survey_lacks():
    fleet = Bare(
        parts="part_id,criticality,name\nPUMP,ship,Fuel pump",
        consumption="""
            part_id,consumed_at,name,unit_price
            PUMP,2011-01-20,Pump,30
            PUMP,2011-01-25,,0
            SEAL,2011-01-10,Old seal,1""",
        supply_ledger="part_id,event,occurred_at,name,unit_price\nSEAL,other,2011-01-15,Seal,\nPUMP,other,2011-01-15,,20",
    )
    assert fleet.lines("SELECT part_id, name, unit_price FROM part_names ORDER BY 1") == [
        "PUMP,Fuel pump,30",
        "SEAL,Seal,1",
    ]
