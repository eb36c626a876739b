"""Failures after planned tasks: by hand, and on simulated ships whose truth is known."""

import numpy as np
import polars as pl
import pytest
from scipy import stats

from fleetram_pipeline import models
from fleetram_pipeline.results.estimates.effects import maintenance_effects
from fleetram_pipeline.stats.shares import share_interval, share_tails
from tests.pipeline.models.bare import Bare

START, DAYS = np.datetime64("2011-01-01"), 1096
QUARTERLY = np.arange(10, DAYS, 91)
TASKS = {"quarterly": QUARTERLY, "january": np.array([0, 365, 731]), "november": np.array([330, 695, 1061])}


def samples(fleet):
    models.build(fleet.db, ["task_samples"])
    return fleet.db.sql("FROM task_samples ORDER BY ALL").pl()


def simulated(failure_days, tasks):
    """A new ship that runs 10 h a day. Each array of `failure_days` is one equipment's."""
    fleet = Bare(operating_hours=f"first_day,last_day,hours\n2011-01-01,2013-12-31,{10 * DAYS}")
    counts = [len(days) for days in failure_days]
    equipment = pl.DataFrame({"equipment_id": [f"{number:04}" for number in range(len(counts))], "ship_id": "ALPHA"})
    failures = equipment[np.repeat(range(len(counts)), counts)].with_columns(day=START + np.concatenate(failure_days))
    done = pl.concat(pl.DataFrame({"task_id": task, "performed_at": START + days}) for task, days in tasks.items())
    fleet.db.register("failed", failures.to_arrow())
    fleet.db.register("performed", equipment.join(done, how="cross").to_arrow())
    fleet.db.execute(
        """INSERT INTO records.pms_records BY NAME FROM performed;
        CREATE TEMP TABLE jobs AS
        SELECT ship_id, equipment_id, day AS occurred_at, 'non_pms' AS source, 'equipment_failure' AS outcome
        FROM failed"""
    )
    return samples(fleet)


def drawn(rng, rates, failures):
    return np.repeat(np.arange(DAYS), rng.poisson(failures * rates / rates.sum()))


def flagged_fleets(rng, kind, fleets, failures):
    """The share of fleets, each of three equipment, in which any task is flagged although none has an effect."""
    beta = {"ageing": 2.5, "improving": 0.6}.get(kind, 1)
    days = [drawn(rng, np.diff(np.arange(DAYS + 1) ** beta), failures) for _ in range(3 * fleets)]
    if kind == "bursts":
        days = [np.repeat(own[::3], 3) for own in days]
        days = [np.minimum(own + rng.integers(5, size=len(own)), DAYS - 1) for own in days]
    verdicts = [maintenance_effects(own, 0.9)["verdict"] for own in simulated(days, TASKS).iter_slices(3 * len(TASKS))]
    assert np.mean([(own == "unclear").any() for own in verdicts]) > 0.9
    return np.mean([own.str.ends_with("_failures").any() for own in verdicts])


@pytest.mark.parametrize("kind", ["steady", "ageing", "improving", "bursts"])
def test_fleets_with_no_effect_flag_at_most_one_in_twenty(kind):
    assert flagged_fleets(np.random.default_rng(1), kind, fleets=60, failures=300) <= 0.05


@pytest.mark.parametrize(("factor", "verdict"), [(2, "more_failures"), (0.5, "fewer_failures")])
def test_a_planted_effect_is_found(factor, verdict):
    rng, rates = np.random.default_rng(2), np.ones(DAYS)
    for day in QUARTERLY:
        rates[day + 1 : day + 31] = factor
    found = simulated([drawn(rng, rates, 300) for _ in range(40)], {"quarterly": QUARTERLY})
    effects = pl.concat(maintenance_effects(row, 0.9) for row in found.iter_slices(1))
    assert (effects["verdict"] == verdict).mean() >= 0.9
    truth = float(factor / rates.mean())
    assert ((effects["ratio_lower"] <= truth) & (truth <= effects["ratio_upper"])).mean() >= 0.85


def test_a_weekly_task_leaves_no_day_outside_and_a_few_failures_say_too_little():
    found = simulated([np.arange(3, DAYS, 20), np.array([20, 500])], {"weekly": np.arange(0, DAYS, 7)})
    effects = maintenance_effects(found, 0.9)
    assert effects.select("verdict", "ratio", "q_value").rows() == [("too_frequent", 1, None), ("too_few", 1, None)]


def test_the_30_days_follow_each_record_and_reach_into_the_next_year():
    failed = ["2011-12-05", "2011-12-22", "2011-12-23", "2012-01-21", "2012-01-22", "2012-02-10"]
    fleet = Bare(
        operating_hours="first_day,last_day,hours\n2011-12-01,2012-01-31,620\n2012-02-01,2012-02-29,0",
        consumption="job_id,part_id,consumed_at\n" + "\n".join(f"J{day},LAMP,{day}" for day in failed),
        pms_records="""
            pms_id,equipment_id,description,performed_at,repair_hours
            P1,DE,Clean,2011-12-22,1.5
            P2,DE,Clean,2011-12-22,2""",
    )
    # December has 2 failures off the task's own day, and 9 of 30 days after it. January has 2, and 21 of 31 days.
    columns = "task_id", "times_done", "task_hours", "failures_after", "failures_expected"
    assert samples(fleet).select(columns).row(0) == ("Clean", 2, 3.5, 2, pytest.approx(2 * 9 / 30 + 2 * 21 / 31))


@pytest.mark.parametrize("count", [0, 7, 20])
def test_the_binomial_arithmetic_equals_scipys(count):
    counts = np.array([float(count)]), np.array([20.0])
    assert np.ravel(share_interval(*counts, 0.9)) == pytest.approx(stats.binomtest(count, 20).proportion_ci(0.9))
    law = stats.binom(20, 0.3)
    assert np.ravel(share_tails(*counts, np.array([0.3]))) == pytest.approx([law.cdf(count), law.sf(count - 1)])
