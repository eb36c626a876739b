"""Intervals, seeds, precision, comparisons and memory."""

import math
import tracemalloc

import numpy as np
import polars as pl
import pytest
from scipy import stats

import fleetram
from fleetram_pipeline.mission import runs
from fleetram_pipeline.mission.estimates import Moments, difference, estimate, wilson
from fleetram_pipeline.mission.runs import Effort
from fleetram_pipeline.mission.scenario import read_scenario
from fleetram_pipeline.mission.wording import nines, with_interval
from fleetram_schemas.mission_results import AO
from tests.pipeline.mission.studies import XYZ, by_id, changed_xyz, one_task, write

HEAD = "item_id,scale_hours,replace_hours\n"


def quiet(message):
    pass


@pytest.mark.parametrize(("successes", "count"), [(0, 10), (3, 10), (455, 1000), (50, 50)])
def test_wilsons_interval_is_scipys(successes, count):
    expected = stats.binomtest(successes, count).proportion_ci(method="wilson")
    assert wilson(successes / count, count)[1:] == pytest.approx(expected, abs=1e-12)


def test_moments_add_up_as_if_taken_at_once():
    results = np.random.default_rng(0).normal(5, 2, (6, 100))
    whole = Moments.of(results[:, :30]) + Moments.of(results[:, 30:])
    assert whole.means == pytest.approx(results.mean(axis=1))
    assert whole.products / 99 == pytest.approx(np.cov(results))


def test_intervals_cover_the_truth_95_times_in_100(tmp_path):
    def truth(mtbf):
        rate = 1 / mtbf + 1 / 5
        ao = 1 - (1 - (1 - math.exp(-rate * 50)) / (rate * 50)) / (mtbf * rate)
        return {"success": math.exp(-50 / mtbf), "ao": ao, "failures_per_run": 50 * ao / mtbf, "mttr_hours": 5}

    worlds = [
        read_scenario(write(tmp_path / str(m), tasks=one_task(50), items=f"{HEAD}A,{m},5")).world for m in (60, 80)
    ]
    covered = []
    for seed in range(400):
        moments = runs.play(worlds, Effort(1000, seed), quiet, threads=1).moments
        found = [(estimate(moments, name), true) for name, true in truth(60).items()]
        found += [(difference(moments, name), truth(80)[name] - true) for name, true in truth(60).items()]
        covered.append([each.lower <= true <= each.upper for each, true in found])
    assert np.mean(covered, axis=0) == pytest.approx([0.95] * 8, abs=0.035)


def test_seeing_no_failure_is_no_proof_of_perfection(play):
    result = play(1000, tasks=one_task(1), items=f"{HEAD}A,1e12,5")
    for interval in ("success_interval", "ao_interval"):
        assert result[interval] == [pytest.approx(1 / (1 + 3.8415 / 1000)), 1]
    assert result["failures_per_run_interval"][1] > 3 / 1000
    assert (result["mttr_hours_interval"], result["items"][0]["lost_share"]) == ([None, None], None)


def test_a_seed_gives_the_same_digits_on_any_number_of_threads():
    world = read_scenario(XYZ).world
    one, three, other = (runs.play([world], Effort(42_000, s), quiet, t) for s, t in ((7, 1), (7, 3), (8, 3)))
    assert (one.moments.products == three.moments.products).all()
    assert all((one.world.items[name] == three.world.items[name]).all() for name in ("blamed_hours", "lost"))
    assert one.moments.means[0] != other.moments.means[0]


def test_the_order_of_rows_changes_no_luck(tmp_path):
    study = changed_xyz(tmp_path)
    for path in study.glob("*.csv"):
        pl.read_csv(path).reverse().write_csv(path)
    given, turned = (fleetram.simulate(folder, runs=5000) for folder in (XYZ, study))
    assert (turned["success"], turned["ao"]) == (given["success"], pytest.approx(given["ao"], abs=1e-12))


def test_precision_stops_soon_after_the_interval_is_that_narrow():
    result = fleetram.simulate(XYZ, precision=0.01)
    lower, upper = result["success_interval"]
    assert upper - lower <= 0.01
    assert 0 <= result["runs"] - (2 * 1.96 / 0.01) ** 2 * 0.452 * 0.548 < 5500
    assert result == fleetram.simulate(XYZ, runs=result["runs"])


def test_precision_that_the_runs_cannot_reach_is_said():
    result = fleetram.simulate(XYZ, precision=0.001, runs=1000)
    assert result["runs"] == 1000
    assert "still 0.062 wide" in result["warnings"][0]


def test_a_second_radar_is_measured_more_sharply_than_either_study(tmp_path):
    other = changed_xyz(tmp_path, blocks={"required": None})
    blocks = (other / "blocks.csv").read_text().replace("F9,MS43,", "F9,MS43 TWIN,1")
    write(other, blocks=blocks, items=(other / "items.csv").read_text() + "TWIN,exponential,,796,2,48,FIELD,DEPOT")
    result = fleetram.simulate(XYZ, compare=other, runs=50_000)
    success = by_id(result["comparison"], "figure")["success"]
    # Each failure is found at hour 112 at the soonest, and the delay outlasts the task: so nothing is mended in time.
    gain = 0.45244 * (1 - math.exp(-116 / 796))
    assert success["difference"] == pytest.approx(gain, abs=success["upper"] - success["lower"])
    assert success["upper"] - success["lower"] < 0.5 * np.ptp(result["success_interval"])
    assert (success["study"], success["other"]) == (result["success"], fleetram.simulate(other, runs=50_000)["success"])


def test_a_study_differs_from_itself_by_nothing():
    rows = fleetram.simulate(XYZ, compare=XYZ, runs=2000)["comparison"]
    assert [row["difference"] for row in rows] == [0] * 6
    assert all(row["lower"] <= 0 <= row["upper"] for row in rows)


def test_memory_does_not_grow_with_the_runs():
    world, peaks = read_scenario(XYZ).world, []
    for count in (1, 30_000, 300_000):
        tracemalloc.start()
        runs.play([world], Effort(count, 0), quiet, threads=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.5 * peaks[1]


def test_figures_show_the_digits_that_matter_and_never_round_up_to_perfect():
    assert with_interval(AO, 0.96961, 0.9689, 0.9703, "en") == ("96.96%", "96.89 to 97.03%")
    assert with_interval(AO, 0.999999, 0.99, 1, "en") == ("99.9%", "99.0 to 100.0%")
    assert with_interval(AO, 0.002, -0.001, 0.005, "ko", change=True) == ("+0.20%p", "-0.10 ~ +0.50%p")
    assert [*map(nines, (0.997884, 0.9, 1 - 2.5e-9, 1))] == ["0.997884", "0.9", "0.9999999975", "1"]
