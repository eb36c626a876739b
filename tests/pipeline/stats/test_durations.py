"""Repair-time laws, censored waits, and the bootstrap for availability."""

import numpy as np
import pytest
from scipy import stats

from fleetram_pipeline.stats.bootstrap import availability_interval
from fleetram_pipeline.stats.repair_times import fit_repair_times
from fleetram_pipeline.stats.waits import kaplan_meier
from tests.pipeline.stats.processes import covered

LAWS = {
    "exponential": stats.expon(scale=4),
    "lognormal": stats.lognorm(0.8, scale=3),
    "weibull": stats.weibull_min(2.5, scale=6),
}


@pytest.mark.parametrize("name", LAWS)
def test_repair_laws_agree_with_scipy(name):
    hours = LAWS[name].rvs(300, random_state=np.random.default_rng(1))
    fit = fit_repair_times(np.zeros(300, int), hours, 1)
    laws = {name: law.dist(*law.dist.fit(hours, floc=0)) for name, law in LAWS.items()}
    aic = [2 * free - 2 * law.logpdf(hours).sum() for free, law in zip((1, 2, 2), laws.values(), strict=True)]
    assert fit.aic[:, 0] == pytest.approx(aic)
    assert fit.law[0] == name
    assert (fit.median[0], fit.p95[0]) == pytest.approx(laws[name].ppf([0.5, 0.95]), rel=1e-4)


@pytest.mark.parametrize(("name", "share"), [("exponential", 0.75), ("lognormal", 0.9), ("weibull", 0.9)])
def test_aic_mostly_picks_the_true_law(name, share):
    hours = LAWS[name].rvs(200 * 100, random_state=np.random.default_rng(0))
    assert (fit_repair_times(np.repeat(np.arange(200), 100), hours, 200).law == name).mean() > share


def waits(ended, still_open=()):
    hours = np.array([*ended, *still_open], float)
    return kaplan_meier(hours, np.arange(len(hours)) < len(ended), np.ones(len(hours)))


def test_with_none_open_kaplan_meier_is_the_plain_mean_and_quantiles():
    found = waits(range(1, 11))
    assert (found.restricted_mean, found.median, found.p90, found.open_tail) == pytest.approx((5.5, 5, 9, 0))


def test_an_open_wait_passes_its_weight_to_the_longer_ones():
    # 3/4 wait beyond 10 h, and half of those beyond 30 h.
    found = waits([10, 30, 50], still_open=[20])
    assert (found.restricted_mean, found.median, found.p90) == pytest.approx((10 + 20 * 3 / 4 + 20 * 3 / 8, 30, 50))


def test_kaplan_meier_agrees_with_scipy_where_open_and_ended_waits_tie():
    ended, still_open = np.random.default_rng(2).integers(0, 30, (2, 200))
    curve = stats.ecdf(stats.CensoredData(ended, right=still_open)).sf
    longest = max(*ended, *still_open)
    assert waits(ended, still_open).restricted_mean == pytest.approx(curve.evaluate(np.arange(longest)).sum())


def test_with_most_open_there_is_no_median():
    found = waits([10], still_open=[40, 40, 40])
    assert np.isnan([found.median, found.p90]).all()
    assert (found.restricted_mean, found.open_tail) == pytest.approx((10 + 30 * 3 / 4, 30 * 3 / 4))


def test_kaplan_meier_removes_the_bias_of_counting_only_what_has_arrived():
    rng = np.random.default_rng(0)
    needed, allowed = rng.exponential(100, 4000), rng.uniform(0, 600, 4000)
    arrived = needed <= allowed
    assert needed[arrived].mean() < 85
    assert waits(needed[arrived], allowed[~arrived]).restricted_mean == pytest.approx(100, rel=0.05)


def down_shares(rng, days, up_days, down_days):
    """Each day's share of downtime, for a ship that is up and down in turn for exponential times."""
    spells = rng.exponential([up_days, down_days], (300, 2))
    so_far = np.cumsum(spells * [0, 1])
    return np.diff(np.interp(500 + np.arange(days + 1), np.cumsum(spells), so_far))


def test_availability_interval_covers_nine_times_in_ten():
    rng = np.random.default_rng(0)
    bounds = [availability_interval(down_shares(rng, 2190, 20, 5), 90, 0.9, seed) for seed in range(400)]
    lower, upper = np.array(bounds).T
    assert 0.86 < covered(lower, 0.8, upper) < 0.94


def test_the_seed_fixes_the_interval_and_blocks_widen_it():
    down = down_shares(np.random.default_rng(0), 2190, 40, 10)
    lower, upper = availability_interval(down, 90, 0.9, 1)
    assert (lower, upper) == availability_interval(down, 90, 0.9, 1)
    assert lower < 1 - down.mean() < upper
    assert upper - lower > 2 * np.ptp(availability_interval(down, 1, 0.9, 1))
