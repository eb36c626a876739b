"""A draft of ship failures, and the record beside it. Two ships run 10 h on each of the 730 days of 2010 and 2011."""

import math
from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from pytest import approx

import fleetram
from fleetram_pipeline.mission.record import clear_share
from tests.harness import Fleet
from tests.pipeline.mission.studies import assert_near, by_id, one_task, write

HOURS = 7300
ITEM = "item_id,scale_hours,replace_hours\nA,240,1"
"""It gets through 120 h with a chance of exp(−0.5), which is 0.607."""


def reports(ship, equipment, level, days, delay=1):
    return [
        f"{ship},{equipment},{level},{day} 00:00,{day} {2 + delay:02}:00,2"
        for day in (date(2010, 1, 1) + timedelta(days=number) for number in days)
    ]


@pytest.fixture(scope="module")
def drafted(tmp_path_factory):
    """Each has 12 failures of her generator. Nine of Alpha's stop her, and three of Bravo's."""
    folder = tmp_path_factory.mktemp("record")
    days = range(30, 730, 60)
    rows = [
        *reports("ALPHA", "GEN", "equipment", days[:3], delay=20),
        *reports("ALPHA", "GEN", "ship", days[3:]),
        *reports("BRAVO", "GEN", "ship", days[:3]),
        *reports("BRAVO", "GEN", "equipment", days[3:], delay=20),
        *reports("ALPHA", "LAMP", "equipment", days),
    ]
    fleet = Fleet(folder).write(
        ships="ship_id,hull_number,ship_class,in_service_on\nALPHA,951,FF,2010-01-01\nBRAVO,952,FF,2010-01-01",
        operating_hours="ship_id,first_day,last_day,hours\n"
        + "\n".join(f"{ship},2010-01-01,2011-12-31,{HOURS}" for ship in ("ALPHA", "BRAVO")),
        equipment="ship_class,equipment_id,parent_id,units_installed\nFF,GEN,POWER,3\nFF,GUN,,1\nFF,POWER,,",
        reported_failures="\n".join(["ship_id,equipment_id,level,failed_at,restored_at,repair_hours", *rows]),
    )
    fleet.run()
    fleet.study, fleet.notes = folder / "study", []
    fleetram.simulate_draft(fleet.study, ship="951", warehouse=fleet.warehouse, progress=fleet.notes.append)
    return fleet


def test_an_equipment_is_one_item_at_the_rate_at_which_it_stops_her(drafted):
    items = by_id(pl.read_csv(drafted.study / "items.csv").to_dicts(), "item_id")
    assert list(items) == ["GEN"]
    # Half of the class's failures stop a ship, so 6 of hers would. She had 9.
    rate = 12 / HOURS * 0.5 * (9 + 10) / (6 + 10)
    assert 1 / items["GEN"]["scale_hours"] == approx(rate, rel=0.01)
    assert items["GEN"]["long_delay_hours"] == 1
    assert any("the 1 of her 3 equipment" in note for note in drafted.notes)
    assert_near(fleetram.simulate(drafted.study), "success", math.exp(-120 * rate))


def test_the_record_is_of_her_last_twelve_months(drafted):
    result = fleetram.simulate(drafted.study)
    # In 2011 she is stopped after 250 h and then every 600 h, six times, and 400 h are left.
    assert result["recorded_success"] == approx((130 + 5 * 480 + 280) / (3650 - 120))
    assert result["warnings"] == []


@pytest.mark.parametrize(("lang", "said"), [("en", "79.6% of her 120 h stretches"), ("ko", "120시간 구간은 79.6%")])
def test_the_page_shows_the_record(drafted, tmp_path, lang, said):
    fleetram.simulate(drafted.study, runs=100, out=tmp_path, lang=lang)
    assert said in (tmp_path / "mission.html").read_text(encoding="utf-8")


def test_a_heading_of_the_equipment_tree_is_no_unit(drafted, tmp_path):
    fleetram.simulate_draft(tmp_path, ship="BRAVO", warehouse=drafted.warehouse, all_failures=True)
    assert pl.read_csv(tmp_path / "blocks.csv")["block_id"].to_list() == ["GEN", "GUN", "LAMP"]


def test_a_stretch_may_start_at_any_moment():
    failures = np.random.default_rng(0).uniform(0, 1000, 12)
    starts = np.linspace(0, 950, 95_001)[:, None]
    clear = ~((starts < failures) & (failures <= starts + 50)).any(axis=1)
    assert clear_share(failures, 1000, 50) == approx(clear.mean(), abs=1e-3)
    assert clear_share(np.array([]), 1000, 50) == 1


@pytest.mark.parametrize(
    ("record", "warning"),
    [
        ("0.9,120,12000", "far from the recorded 90.0%"),
        ("0.9,120,360", None),
        ("0.65,120,12000000", None),
        ("0.9,24,12000", "they do not compare"),
    ],
)
def test_a_difference_is_far_once_it_is_large_and_no_luck(tmp_path, record, warning):
    header = "recorded_success,stretch_hours,observed_hours"
    study = write(tmp_path / "study", tasks=one_task(120), items=ITEM, mission_record=f"{header}\n{record}")
    assert [warning in said for said in fleetram.simulate(study)["warnings"]] == ([True] if warning else [])


def test_a_file_that_is_not_read_is_named(tmp_path):
    study = write(tmp_path / "study", tasks=one_task(120), items=ITEM)
    (study / "spares.numbers").write_bytes(b"x")
    [warning] = fleetram.simulate(study)["warnings"]
    assert "spares.numbers is not read" in warning
    assert "읽지 않습니다" in warning.korean
    (study / "items.csv").rename(study / "items.numbers")
    with pytest.raises(fleetram.FleetramError, match=r"items\.numbers is not read"):
        fleetram.simulate(study)
