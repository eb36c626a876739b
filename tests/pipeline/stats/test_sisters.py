import numpy as np
import pytest
from scipy import stats

from fleetram_pipeline.stats.histories import Histories
from fleetram_pipeline.stats.power_law import fit_power_law
from fleetram_pipeline.stats.sisters import rates_differ, rates_differ_beyond_age, shrunken_rates
from tests.pipeline.stats.processes import FLEETS, covered, fired, histories, simulate


def ships(*records):
    """One class, from each ship's failures and hours."""
    return histories([(0, hours, np.linspace(0, hours, failures)) for failures, hours in records])


def test_with_many_failures_it_is_the_g_test():
    ratio, degrees, p = rates_differ(ships((100, 1000), (260, 2000), (120, 1000)))
    expected = stats.power_divergence([100, 260, 120], [120, 240, 120], lambda_="log-likelihood")
    assert (ratio[0], degrees[0]) == pytest.approx((expected.statistic, 2))
    assert p == pytest.approx(expected.pvalue, rel=0.03)


def test_no_test_without_a_sister_that_could_have_shown_anything():
    assert np.isnan(rates_differ(ships((9, 1000)))).all()
    assert np.isnan(rates_differ(ships((9, 1000), (0, 10)))).all()


@pytest.mark.parametrize("failures", [8, 20, 100])
@pytest.mark.parametrize("watches", [FLEETS["mixed ages"], [(0, 1000)] * 12, [(0, 1000)] * 40])
def test_equal_ships_differ_one_time_in_twenty(watches, failures):
    h, _ = simulate(watches, 1, failures, groups=3000)
    assert fired(rates_differ(h)[2]) == pytest.approx(0.05, abs=0.02)


def test_wear_makes_ships_of_different_ages_differ_but_not_beyond_their_ages():
    h, _ = simulate(FLEETS["mixed ages"], 2.5, failures=100, groups=1000)
    assert fired(rates_differ(h)[2]) > 0.99
    assert fired(rates_differ_beyond_age(h, fit_power_law(h, 0.9))) < 0.05


def test_a_bad_ship_differs_beyond_her_age():
    h = ships((10, 1000), (40, 1000), (12, 1000))
    assert rates_differ_beyond_age(h, fit_power_law(h, 0.9)) < 0.001


def test_a_young_ship_with_one_failure_does_not_top_the_list():
    rate, lower, _ = shrunken_rates(ships((1, 50), (30, 10_000), (14, 10_000), (16, 10_000)), 0.9)
    assert 0.002 < rate[0] < 1 / 50 / 4
    assert lower.argmax() == 1


def test_a_long_record_speaks_for_itself():
    rate, _, _ = shrunken_rates(ships((3000, 1000), (1000, 1000), (2000, 1000)), 0.9)
    assert rate == pytest.approx([3, 1, 2], rel=0.01)


def test_a_lone_ship_keeps_her_rate_with_gamma_bounds():
    found = np.ravel(shrunken_rates(ships((6, 100)), 0.9))
    assert found == pytest.approx([0.06, *stats.gamma.ppf([0.05, 0.95], 6) / 100])


def test_a_class_with_no_failure_has_rates_of_zero_and_no_bounds():
    rate, lower, upper = shrunken_rates(ships((0, 100), (0, 200)), 0.9)
    assert rate.tolist() == [0, 0]
    assert np.isnan([lower, upper]).all()


@pytest.mark.parametrize("sisters", [3, 9])
def test_shrunken_rates_are_nearer_the_truth_and_their_bounds_cover_it(sisters):
    rng, groups = np.random.default_rng(0), 1000
    hours = np.tile(np.linspace(0.2, 1.8, sisters), groups)
    truth = 4 * rng.gamma(0.4**-2, 0.4**2, len(hours))
    failures = rng.poisson(truth * hours)
    system = np.repeat(np.arange(len(hours)), failures)
    h = Histories(groups, np.repeat(np.arange(groups), sisters), 0 * hours, hours, system, hours[system] / 2)
    rate, lower, upper = shrunken_rates(h, 0.9)
    assert np.mean((rate - truth) ** 2) < np.mean((failures / hours - truth) ** 2) / 2
    assert 0.84 < covered(lower, truth, upper) < 0.94


@pytest.mark.parametrize(("sisters", "variation", "failures"), [(3, 1, 4), (3, 1.5, 20), (6, 1, 1), (9, 1.5, 4)])
def test_bounds_cover_the_rates_of_unlike_ships(sisters, variation, failures):
    rng, groups = np.random.default_rng(0), 2000
    hours = np.tile(np.linspace(0.2, 1.8, sisters), groups)
    truth = failures * rng.gamma(variation**-2, variation**2, len(hours))
    system = np.repeat(np.arange(len(hours)), rng.poisson(truth * hours))
    h = Histories(groups, np.repeat(np.arange(groups), sisters), 0 * hours, hours, system, hours[system] / 2)
    _, lower, upper = shrunken_rates(h, 0.9)
    assert 0.85 <= covered(lower, truth, upper) < 0.94


def test_a_ship_with_no_failure_has_a_lower_bound_of_zero():
    rate, lower, _ = shrunken_rates(ships((0, 1000), (9, 1000), (7, 1000)), 0.9)
    assert lower[0] == 0 < rate[0]
    assert (lower[1:] > 0).all()
