from math import log

import numpy as np
import pytest
from scipy import stats

from fleetram_pipeline.stats.arrays import false_discovery_adjusted
from fleetram_pipeline.stats.trend_tests import laplace, lewis_robinson, mil_hdbk_189
from tests.pipeline.stats.processes import CROW, FLEETS, NIST, fired, histories, simulate

TESTS = (laplace, mil_hdbk_189, lewis_robinson)


def test_laplace_gives_the_published_cases():
    u, p = laplace(histories(NIST, CROW))
    assert u == pytest.approx([-1.327, -3.012], abs=5e-4)
    assert p == pytest.approx(2 * stats.norm.sf([1.327, 3.012]), abs=1e-3)


def test_each_system_is_judged_against_its_own_watch():
    h = histories([(100, 200, [190]), (0, 400, [100, 350])])
    assert laplace(h)[0] == pytest.approx((40 - 100 + 150) / np.sqrt((100**2 + 2 * 400**2) / 12))
    assert mil_hdbk_189(h)[0] == pytest.approx(2 * (log(100 / 90) + log(4) + log(400 / 350)))


def test_mil_hdbk_189_is_twice_the_failures_over_the_published_beta():
    chi_square, p = mil_hdbk_189(histories(NIST))
    assert chi_square == pytest.approx(20 / 0.5372, rel=1e-4)
    assert p == pytest.approx(2 * stats.chi2.sf(20 / 0.5372, 20), rel=2e-3)


def test_lewis_robinson_is_u_over_the_variation_of_the_gaps():
    gaps = [5, 35, 3, 132, 214, 323, 35, 48, 504, 179]
    assert lewis_robinson(histories(NIST))[0] == pytest.approx(-1.327 / stats.variation(gaps, ddof=1), abs=1e-3)


def test_lewis_robinson_needs_gaps_that_vary_and_enough_of_them():
    regular, sparse = [(0, 70, [10, 20, 30, 40, 50, 60])], [(0, 70, [3, 20, 50]), (0, 70, [9, 11, 66])]
    assert np.isnan(lewis_robinson(histories(regular, sparse))).all()


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize("fleet", FLEETS)
def test_fires_one_time_in_twenty_on_no_trend(test, fleet):
    h, _ = simulate(FLEETS[fleet], beta=1, failures=40)
    assert fired(test(h)[1]) == pytest.approx(0.05, abs=0.015)


@pytest.mark.parametrize("test", TESTS)
@pytest.mark.parametrize("beta", [0.5, 2])
def test_finds_a_real_trend(test, beta):
    h, _ = simulate(FLEETS["one new ship"], beta, failures=60, groups=300)
    assert fired(test(h)[1]) > 0.9


def test_an_old_ship_that_is_merely_worse_is_no_trend():
    rng = np.random.default_rng(0)
    groups = [[(0, 10, rng.uniform(0, 10, 5)), (50, 60, rng.uniform(50, 60, 40))] for _ in range(2000)]
    assert fired(laplace(histories(*groups))[1]) == pytest.approx(0.05, abs=0.015)


def test_failures_in_threes_fool_laplace_but_not_lewis_robinson():
    rng = np.random.default_rng(0)
    h = histories(*([(0, 1, np.repeat(rng.random(30), 3))] for _ in range(1000)))
    assert fired(laplace(h)[1]) > 0.2
    assert fired(lewis_robinson(h)[1]) < 0.07


def test_false_discovery_adjustment_agrees_with_scipy_and_skips_the_untested():
    p = np.random.default_rng(0).random(50).round(2) ** 3
    adjusted = false_discovery_adjusted(np.append(np.nan, p))
    assert np.isnan(adjusted[0])
    assert adjusted[1:] == pytest.approx(stats.false_discovery_control(p))
