"""Rules for orders and assets, on a few rows. ALPHA operates 10 h on each day of January 2011."""

import pytest

from fleetram_pipeline import models
from tests.pipeline.models.bare import Bare
from tests.pipeline.models.cases import Including

ORDER = "order_id,kind,purpose,equipment_id,reported_at,opened_at,closed_at"
W1 = "W1,,corrective,DE,2011-01-05 00:00,2011-01-06 00:00,2011-01-06 04:00"
QUARTER = "first_day,last_day,hours\n2011-01-01,2011-01-31,310\n2011-02-01,2011-03-31,590"


def found(fleet, code):
    return fleet.rows(models.source(f"findings/{code}"))


@pytest.mark.parametrize(
    ("stated", "part", "asset", "outcome"),
    [
        ("equipment,F1", "PUMP", "F1", "equipment_failure"),
        (",F1", "LAMP", "F3", "ship_failure"),
        (",F2", "PUMP", "F1", "equipment_failure"),
        (",", "PUMP", "F3", "ship_failure"),
        (",", "LAMP", "F1", "equipment_failure"),
        (",", "UNRATED", "F1", "ship_failure"),
        (",", "RAG", "", "equipment_failure"),
        (",", "FILTER", "F1", "unscheduled"),
        ("ship,", "FILTER", "", "ship_failure"),
    ],
)
def test_a_level_comes_from_the_order_then_its_parts_then_its_asset(stated, part, asset, outcome):
    fleet = Bare(
        work_orders=f"{ORDER},level,impact\n{W1},{stated}",
        consumption=f"job_id,part_id,consumed_at\nW1,{part},2011-01-06",
        assets=f"asset_id,name,impact\nDE,Diesel,{asset}",
    )
    assert fleet.lines("SELECT equipment_id, asset_id, outcome FROM jobs") == [f"Diesel,DE,{outcome}"]


def test_an_order_that_is_closed_long_after_its_last_part_is_timed_from_the_part():
    fleet = Bare(
        operating_hours=QUARTER,
        work_orders=f"{ORDER},repair_hours\nW1,,corrective,DE,2011-01-05,2011-01-06,2011-03-01,3",
        consumption="job_id,part_id,consumed_at\nW1,PUMP,2011-01-06",
    )
    assert fleet.lines("SELECT down_hours FROM ship_ram") == ["3.5"]
    assert found(fleet, "paperwork") == [Including(job_id="W1", severity="doubt")]


@pytest.mark.parametrize(("reported", "down", "pending"), [("2011-03-30", 48, 0), ("2011-01-31", 0, 60 * 24)])
def test_an_open_order_is_down_until_she_has_sailed_since(reported, down, pending):
    orders = f"order_id,kind,purpose,status,level,reported_at\nW1,,corrective,open,ship,{reported}"
    ship = Bare(operating_hours=QUARTER, work_orders=orders).one("FROM ship_ram")
    assert ship == Including(ship_failures=1, down_hours=down, pending_hours=pending, ao=1 - down / 2160)


@pytest.mark.parametrize(
    ("line", "jobs"), [("DE,2011-02-05", 1), (",2011-01-06", 1), ("DE,2011-02-06", 2), ("GUN,2011-01-06", 2)]
)
def test_one_number_is_one_job_if_equipment_and_date_fit(line, jobs):
    lines = f"job_id,part_id,equipment_id,consumed_at\nW1,PUMP,{line}"
    assert len(Bare(operating_hours=QUARTER, work_orders=f"{ORDER}\n{W1}", consumption=lines).rows("FROM jobs")) == jobs


@pytest.mark.parametrize("key", ["yard,W1,DE", "reported,W1,unassigned", "non_pms,W1-1,DE"])
def test_an_override_applies_under_any_of_a_jobs_keys(key):
    fleet = Bare(
        work_orders=f"{ORDER},parent_id\n{W1},\nW1-1,,,,,,,W1",
        consumption="job_id,part_id,consumed_at\nW1-1,PUMP,2011-01-06",
        overrides=f"source,job_id,equipment_id,outcome\n{key},preventive",
    )
    query = "SELECT source, job_id, outcome, outcome_basis, traced_outcome FROM jobs"
    assert fleet.lines(query) == ["non_pms,W1,preventive,override,ship_failure"]
    assert found(fleet, "unmatched_override") == []


def test_a_dockings_child_is_a_yard_job_of_its_own_and_a_recorded_period_outranks_the_docking():
    orders = f"{ORDER},parent_id\nD1,,docking,,,2011-01-04,2011-01-09,\n{W1},D1"
    lines = "source,job_id,part_id,consumed_at\n,W1,PUMP,2011-01-06"
    fleet = Bare(work_orders=orders, consumption=lines)
    assert fleet.lines("SELECT source, job_id, outcome FROM jobs") == ["yard,W1,equipment_failure"]
    assert fleet.lines("SELECT planned_yard_hours, down_hours FROM ship_ram") == ["120,120"]
    fleet = Bare(work_orders=orders, yard_periods="entered_at,left_at\n2011-01-05,2011-01-07")
    assert fleet.lines("SELECT planned_yard_hours FROM ship_ram") == ["48"]


def test_orders_that_are_each_others_parents_both_count():
    fleet = Bare(work_orders=f"{ORDER},parent_id\n{W1},W2\n{W1.replace('W1', 'W2')},W1")
    assert fleet.lines("SELECT job_id FROM failures ORDER BY 1") == ["W1", "W2"]


def test_a_sign_opposite_to_the_usual_one_reverses_an_issue():
    lines = [f"J{job},PUMP,2011-01-0{job},issue,-1" for job in (1, 2, 3)]
    fleet = Bare(
        consumption="\n".join(["job_id,part_id,consumed_at,movement,quantity", *lines, "J3,PUMP,2011-01-09,issue,1"])
    )
    assert fleet.lines("SELECT job_id FROM failures ORDER BY 1") == ["J1", "J2"]


def test_it_is_grave_if_most_repair_parts_come_back():
    lines = [f"J{job},PUMP,2011-01-0{job},{movement}" for job in (1, 2, 3) for movement in ("issue", "return")]
    fleet = Bare(consumption="\n".join(["job_id,part_id,consumed_at,movement", *lines]))
    assert found(fleet, "implausible/failed_units") == [Including(issues=3, returned=3)]


@pytest.mark.parametrize("name", ["Pump #2", "No.2 Pump", "Pump 2호기", "PORT Pump", "Pump (STBD)", "Pump, No. 12"])
def test_a_kind_is_the_name_without_its_mark(name):
    assert Bare(assets=f'asset_id,name\n1,"{name}"').lines("SELECT equipment_id FROM placed_assets") == ["Pump"]


@pytest.mark.parametrize(("kinds", "job"), [(("", "ME"), "ME,7"), (("ME", "TURBO"), "ME,DE"), (("", ""), "Engine,DE")])
def test_a_position_stands_for_the_unit_in_it_and_an_engine_not_for_its_part(kinds, job):
    assets = f"asset_id,parent_id,name,equipment_id\nDE,,Engine PS,{kinds[0]}\n7,DE,Turbocharger,{kinds[1]}"
    assert Bare(assets=assets, work_orders=f"{ORDER}\n{W1}").lines("SELECT equipment_id, asset_id FROM jobs") == [job]


def test_a_ship_has_hours_for_her_own_units_while_she_carries_them():
    fleet = Bare(
        ships="ship_id,ship_class\nALPHA,K\nBRAVO,K",
        operating_hours="ship_id,first_day,last_day,hours\nALPHA,2011-01-01,2011-01-31,310\nBRAVO,2011-01-01,2011-01-31,62",
        assets="""
            asset_id,ship_id,name,installed_on,removed_on
            1,ALPHA,Pump #1,,
            2,ALPHA,Pump #2,,2011-01-10
            3,ALPHA,Pump #2,2011-01-21,
            4,BRAVO,Pump,,
            5,BRAVO,Gun,,""",
    )
    query = "SELECT ship_id, equipment_id, units_installed, running_hours FROM equipment_ram ORDER BY ALL"
    assert fleet.lines(query) == [f"ALPHA,Pump,2,{310 + 100 + 110}", "BRAVO,Gun,1,62", "BRAVO,Pump,1,62"]
    assert fleet.lines("SELECT running_hours FROM class_equipment_ram ORDER BY equipment_id") == ["62", "582"]


def test_a_units_meter_takes_the_place_of_its_duty_ratio_and_gives_her_no_hours():
    fleet = Bare(
        assets="asset_id,name\n1,Pump #1\n2,Pump #2",
        duty_cycles="ship_class,equipment_id,mode,hours_per_day\nALPHA,Pump,any,12",
        meter_readings="ship_id,asset_id,read_on,meter_hours\n,1,2010-12-31,500\n,1,2011-01-21,700",
    )
    assert fleet.lines("SELECT asset_id, running_hours FROM asset_ram ORDER BY 1") == [f"1,{200 + 10 * 5}", "2,155"]
    assert fleet.lines("SELECT operating_hours FROM ship_ram") == ["310"]


def test_an_order_on_an_unknown_asset_or_with_no_date_is_counted_as_lost():
    fleet = Bare(work_orders=f"ship_id,{ORDER}\n,{W1}\nALPHA,W2,,corrective,DE,,,")
    assert found(fleet, "unplaced_records") == [Including(name="work_orders", rows=2, severity="grave")]
