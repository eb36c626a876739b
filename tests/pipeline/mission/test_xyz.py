"""The paper's case, against its closed form and an independent model."""

import math

import numpy as np
import polars as pl
import pytest

import fleetram
from tests.pipeline.mission import simpy_model
from tests.pipeline.mission.studies import XYZ, assert_near, by_id, changed_xyz

ITEMS = by_id(pl.read_csv(XYZ / "items.csv").to_dicts(), "item_id")
# From the paper's Table 1 and Figure 6: each item's last needed hour, and its needed hours in all.
NEEDED = {
    "MS11": (24, 24),
    "MS12": (24, 24),
    "MS21": (96, 56),
    "MS22": (120, 36),
    "MS31": (120, 28),
    "MS32": (96, 8),
    "MS41": (72, 4),
    "MS42": (76, 4),
    "MS43": (116, 4),
    "MS44": (76, 8),
    "MS45": (76, 8),
    "MS51": (76, 20),
    "MS52": (116, 4),
}


def all_survive(which):
    hazards = ((NEEDED[name][which] / item["scale_hours"]) ** (item["shape"] or 1) for name, item in ITEMS.items())
    return math.exp(-sum(hazards))


@pytest.fixture(scope="module")
def xyz():
    return fleetram.simulate(XYZ, runs=400_000)


def test_success_is_every_item_surviving_to_its_last_needed_hour(xyz):
    assert all_survive(0) == pytest.approx(0.45244, abs=5e-6)
    assert_near(xyz, "success", all_survive(0))


def test_failures_ao_and_the_worst_item(xyz):
    assert xyz["failures_per_run"] == pytest.approx(0.77, abs=0.008)
    assert round(xyz["ao"], 3) == 0.970
    assert max(xyz["items"], key=lambda item: item["failures_per_run"])["item_id"] == "MS43"
    assert xyz["items"][0]["item_id"] == "MS43"
    assert (xyz["warnings"], xyz["synthetic"]) == ([], True)


def test_ao_with_no_delay(tmp_path, xyz):
    prompt = fleetram.simulate(changed_xyz(tmp_path, echelons={"delay_hours": 0}), runs=200_000)
    assert prompt["ao"] == pytest.approx(0.985, abs=0.0006)
    assert prompt["ao"] < xyz["aa"] == xyz["ai"] == pytest.approx(0.985, abs=0.001)


def test_success_when_items_age_only_in_use(tmp_path):
    result = fleetram.simulate(changed_xyz(tmp_path, items={"ageing": pl.lit("in_use")}), runs=400_000)
    assert all_survive(1) == pytest.approx(0.8902, abs=5e-5)
    assert_near(result, "success", all_survive(1))


def test_every_table_tells_the_same_story(xyz):
    hours, tasks = pl.DataFrame(xyz["hours"]), pl.DataFrame(xyz["tasks"])
    assert hours["ao"].mean() == pytest.approx(xyz["ao"])
    assert hours["success"][-1] == pytest.approx(xyz["success"])
    assert (tasks["ao"] * (tasks["end_hours"] - tasks["start_hours"])).sum() / 120 == pytest.approx(xyz["ao"])
    assert sum(row["down_hours"] for row in xyz["downtime"]) == pytest.approx(120 * (1 - xyz["ao"]))
    assert sum(item["failures_per_run"] for item in xyz["items"]) == pytest.approx(xyz["failures_per_run"])
    # As in the paper's Figure 8.
    assert set(tasks.sort("ao")["task_id"][:2]) == {"T6", "T11"}


def assert_agrees_with_simpy(study, runs):
    ours, theirs = fleetram.simulate(study, runs=100_000), simpy_model.simulate(study, runs)
    for figure, values in theirs.items():
        assert abs(ours[figure] - np.mean(values)) < 4 * np.std(values) / math.sqrt(runs), figure
    return ours


def test_simpy_agrees():
    assert_agrees_with_simpy(XYZ, 6000)


def test_simpy_agrees_when_teams_and_spares_are_short_and_blocks_are_redundant(tmp_path):
    study = changed_xyz(
        tmp_path,
        items={"scale_hours": pl.col("scale_hours") / 6, "repair_hours": 15, "replace_hours": 10},
        echelons={"teams": 1, "delay_hours": 1},
        spares={"quantity": pl.int_range(pl.len()) % 2},
        blocks={"required": (pl.col("members").str.count_matches(" ")).clip(1)},
    )
    waits = by_id(assert_agrees_with_simpy(study, 3000)["waits"], "echelon_id")
    assert min(waits["SHIP"]["team_waits"], waits["SHIP"]["spare_waits"], waits["DEPOT"]["team_waits"]) > 0.1
