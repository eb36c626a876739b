import numpy as np
import pytest
from scipy import optimize, stats

from fleetram_pipeline.stats.outlook import forecast, overhaul_interval
from fleetram_pipeline.stats.power_law import fit_power_law
from fleetram_pipeline.stats.trend_tests import laplace
from tests.pipeline.stats.processes import CROW, FLEETS, covered, histories, simulate


def foreseen(group, ahead, trending):
    h = histories(group)
    figures = forecast(h, fit_power_law(h, 0.9), np.array([trending]), np.full(len(group), ahead), 0.9)
    return [figure[0] for figure in figures]


def test_expected_failures_follow_the_law_only_with_a_trend():
    assert foreseen(CROW, 50, trending=True)[0] == pytest.approx(36 * (1.25**0.615 - 1), rel=1e-3)
    assert foreseen(CROW, 50, trending=False)[0] == pytest.approx(36 / 4)


def test_a_trend_is_not_followed_beyond_twice_the_age_seen():
    assert np.isnan(foreseen(CROW, 201, trending=True)).all()


def test_a_mean_rate_has_a_negative_binomial_interval():
    assert foreseen(CROW, 600, trending=False) == pytest.approx([108, *stats.nbinom.ppf([0.05, 0.95], 36, 1 / 4)])


@pytest.mark.parametrize("beta", [0.6, 1, 2])
@pytest.mark.parametrize("fleet", FLEETS)
def test_prediction_interval_holds_the_next_count_nine_times_in_ten_or_a_little_more(fleet, beta):
    h, lambda_ = simulate(FLEETS[fleet], beta, failures=40, groups=1500)
    fit, (u, p) = fit_power_law(h, 0.9), laplace(h)
    trending = (p < 0.05) & (np.sign(fit.beta - 1) == np.sign(u))
    _, lower, upper = forecast(h, fit, trending, np.full(len(h.end), 2000.0), 0.9)
    coming = np.random.default_rng(1).poisson(h.over_systems(lambda_ * ((h.end + 2000) ** beta - h.end**beta)))
    assert 0.885 < covered(lower, coming, upper) < 0.965


@pytest.mark.parametrize(("beta", "lambda_", "ratio"), [(2, 1e-6, 10), (1.3, 1e-3, 4), (3.5, 1e-13, 50)])
def test_overhaul_interval_costs_least_per_hour(beta, lambda_, ratio):
    best = optimize.minimize_scalar(lambda t: (ratio + lambda_ * t**beta) / t, bounds=(1, 1e5))
    assert overhaul_interval(np.array([beta]), np.array([lambda_]), ratio) == pytest.approx(best.x, rel=1e-5)


def test_no_overhaul_pays_without_wear():
    assert np.isnan(overhaul_interval(np.array([0.5, 1, np.nan]), np.full(3, 0.01), 10)).all()
