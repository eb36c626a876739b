import numpy as np
import pytest
from scipy import stats

from fleetram_pipeline.stats.sampling import EstimatedCount, choose, stratum_total, with_chance


@pytest.mark.parametrize("failures", [0, 7, 20])
def test_in_a_vast_stratum_the_limits_are_wilsons(failures):
    found = stratum_total(1e9, 20, failures, 0.9) * 1e-9
    wilson = stats.binomtest(failures, 20).proportion_ci(0.9, "wilson")
    assert (found.value, found.lower, found.upper) == pytest.approx((failures / 20, *wilson), abs=1e-7)


def test_half_a_stratum_tells_as_much_as_twice_as_many_of_a_vast_one():
    found = stratum_total(41, 21, 7, 0.9) * (1 / 41)
    assert (found.lower, found.upper) == pytest.approx(stats.binomtest(14, 42).proportion_ci(0.9, "wilson"))


def test_errors_add_in_quadrature():
    assert EstimatedCount(10, 3, 5) + EstimatedCount(20, 4, 12) == EstimatedCount(30, 5, 13)


def test_chance_alone_gives_the_chi_square_limits():
    found = with_chance(EstimatedCount(8), 0.9)
    assert (found.lower, found.upper) == pytest.approx((stats.chi2.ppf(0.05, 16) / 2, stats.chi2.ppf(0.95, 18) / 2))


def test_every_job_of_a_stratum_is_as_likely_to_be_drawn():
    names, stratum = np.arange(60, dtype=np.uint64), np.arange(60) // 30
    drawn = [choose(names, stratum, np.array([3.0, 1.0]), 20, seed) for seed in range(1000)]
    counts = np.bincount(np.concatenate(drawn))
    assert (counts[:30].sum(), counts[30:].sum()) == (15_000, 5000)
    assert min(stats.chisquare(counts[:30]).pvalue, stats.chisquare(counts[30:]).pvalue) > 0.01


def test_a_larger_sample_holds_the_smaller():
    smaller, larger = (choose(np.arange(90, dtype=np.uint64), np.arange(90) % 3, np.ones(3), n, 0) for n in (10, 40))
    assert set(smaller) < set(larger)
