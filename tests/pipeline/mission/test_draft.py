"""A study from the warehouse."""

import math
from datetime import date, datetime, timedelta

import polars as pl
import pytest

import fleetram
from fleetram import FleetramError
from tests.harness import Fleet
from tests.pipeline.mission.studies import assert_near, by_id

START, DAYS = datetime(2011, 1, 1), 1000
HOURS = 10 * DAYS
REPAIRS = [1, 2, 3, 5, 8, 2.5, 4, 3.5]


def report(equipment, day, repair, delay):
    failed = START + timedelta(days=day)
    return f"ALPHA,{equipment},{failed:%F %R},{failed + timedelta(hours=repair + delay):%F %R},{repair}"


@pytest.fixture(scope="module")
def drafted(tmp_path_factory):
    """Alpha alone makes her class, so her rates need no shrinking."""
    folder = tmp_path_factory.mktemp("draft")
    steady = [report("GEN", 12 + 25 * n, REPAIRS[n % 8], 0.5 if n % 4 else 100) for n in range(40)]
    wearing = [report("PUMP", DAYS * ((n + 0.5) / 40) ** 0.4 - 1, 2, 0.5) for n in range(40)]
    last_day = date(2011, 1, 1) + timedelta(days=DAYS - 1)
    fleet = Fleet(folder).write(
        ships="ship_id,ship_class,in_service_on\nALPHA,FF,2011-01-01\nIDLE,PC,2011-01-01",
        operating_hours=f"ship_id,first_day,last_day,hours\nALPHA,2011-01-01,{last_day},{HOURS}\n"
        f"IDLE,2011-01-01,{last_day},0",
        equipment="""
            ship_class,equipment_id,name,name_ko,units_installed,units_running,units_required
            FF,GEN,Generator,발전기,3,2,1
            FF,PUMP,Pump,,1,,
            FF,MAIN GUN,,,1,,
            FF,MAIN_GUN,,,1,,
            PC,GEN,,,1,,
        """,
        reported_failures="\n".join(["ship_id,equipment_id,failed_at,restored_at,repair_hours", *steady, *wearing]),
    )
    fleet.run()
    fleet.study = folder / "study"
    fleetram.simulate_draft(fleet.study, ship="alpha", warehouse=fleet.warehouse, lang="ko", all_failures=True)
    fleet.items = by_id(pl.read_csv(fleet.study / "items.csv").to_dicts(), "item_id")
    return fleet


def test_an_equipment_is_a_block_of_its_units(drafted):
    blocks = by_id(pl.read_csv(drafted.study / "blocks.csv").to_dicts(), "block_id")
    assert list(blocks["GEN"].values()) == ["GEN", "GEN#1 GEN#2 GEN#3", 1, 2, "발전기"]
    assert set(blocks) == {"GEN", "PUMP", "MAIN_GUN", "MAIN_GUN_"}


def test_the_rate_is_shared_among_the_running_units(drafted):
    assert drafted.items["GEN#3"]["scale_hours"] == pytest.approx(2 * HOURS / 40, rel=1e-3)


def test_with_a_trend_the_rate_is_that_of_her_present_age(drafted):
    current = drafted.value("SELECT current_mtbf_hours FROM class_equipment_trends WHERE trend = 'worsening'")
    assert drafted.items["PUMP#1"]["scale_hours"] == pytest.approx(current, rel=1e-3)
    assert current == pytest.approx(HOURS / 40 / 2.5, rel=0.1)


def test_what_never_failed_gets_its_mtbf_at_50_percent_and_the_others_times(drafted):
    gun = drafted.items["MAIN_GUN#1"]
    assert gun["scale_hours"] == pytest.approx(HOURS / math.log(2))
    assert gun["replace_hours"] == pytest.approx((sum(REPAIRS) / 8 + 2) / 2)
    assert gun["long_delay_share"] == 10 / 80


def test_repair_times_and_delays_are_those_of_the_records(drafted):
    unit = drafted.items["GEN#1"]
    law = drafted.one("FROM class_equipment_repair_times WHERE ship_class = 'FF' AND equipment_id = 'GEN'")
    assert (unit["repair_law"], unit["repair_shape"]) == (law["law"], pytest.approx(law["shape"]))
    assert unit["replace_hours"] == pytest.approx(sum(REPAIRS) / 8, rel=0.02)
    assert (unit["long_delay_share"], unit["long_delay_hours"]) == (0.25, 100)


def test_it_runs_unedited_and_fails_as_often_as_the_records(drafted):
    result = fleetram.simulate(drafted.study, runs=50_000)
    items = by_id(result["items"], "item_id")
    assert sum(items[f"GEN#{n}"]["failures_per_run"] for n in (1, 2, 3)) == pytest.approx(120 * 40 / HOURS, rel=0.03)
    in_series = sum(1 / drafted.items[name]["scale_hours"] for name in ("PUMP#1", "MAIN_GUN#1", "MAIN_GUN_#1"))
    assert_near(result, "success", math.exp(-120 * in_series))
    # No report has a level, so nothing says that she ran clear.
    assert not (drafted.study / "mission_record.csv").exists()
    assert result["warnings"] == []


@pytest.mark.parametrize(
    ("ship", "said"), [("ALFA", "did you mean 'ALPHA'"), ("IDLE", "no rates"), ("ALPHA", "not empty")]
)
def test_refusals(drafted, ship, said):
    with pytest.raises(FleetramError, match=said):
        fleetram.simulate_draft(drafted.study, ship=ship, warehouse=drafted.warehouse, all_failures=True)


def test_a_class_with_no_ship_failure_is_pointed_to_all_failures(drafted, tmp_path):
    with pytest.raises(FleetramError, match=r"no ship failure.*--all-failures"):
        fleetram.simulate_draft(tmp_path, ship="ALPHA", warehouse=drafted.warehouse)
