import numpy as np
import pytest
from scipy import stats

from fleetram_pipeline.stats.mcf import mean_cumulative
from tests.pipeline.stats.processes import covered, histories


def curve(*systems):
    h = histories(systems)
    return mean_cumulative(h.start, h.end, h.system, h.age, 0.9)


def test_each_failure_is_shared_among_the_systems_watched_at_its_age():
    found = curve((0, 10, [2, 6, 10]), (0, 5, [2]), (6, 20, [15]))
    assert found.age.tolist() == [2, 6, 10, 15]
    assert found.watched.tolist() == [2, 2, 2, 1]
    assert found.mean.tolist() == [1, 1.5, 2, 3]


def test_variance_is_lawless_and_nadeaus_with_late_entry_and_ties():
    rng = np.random.default_rng(0)
    watches = [(0, 30)] * 10 + [(start, start + 8) for start in rng.integers(0, 22, 8)]
    systems = [(start, end, rng.integers(start, end + 1, rng.integers(0, 9))) for start, end in watches]
    found = curve(*systems)
    watched = np.array([(start <= found.age) & (found.age <= end) for start, end, _ in systems])
    failed = np.array([(ages[:, None] == found.age).sum(0) for _, _, ages in systems])
    residuals = np.cumsum(watched * (failed - failed.sum(0) / watched.sum(0)) / watched.sum(0), axis=1)
    assert found.se == pytest.approx(np.sqrt((residuals**2).sum(0)))
    k = np.maximum.accumulate(watched.sum(0))
    half_width = stats.t.ppf(0.95, k - 1) * np.sqrt(k / (k - 1)) * found.se / found.mean
    assert found.upper == pytest.approx(found.mean * np.exp(half_width))


def test_a_few_systems_that_failed_alike_still_have_a_poisson_variance():
    found = curve((0, 10, [1, 4]), (0, 10, [2, 3]))
    assert found.se[-1] == pytest.approx(np.sqrt(4) / 2)
    assert found.upper[-1] == pytest.approx(2 * np.exp(1.6448536 / 2))


@pytest.mark.parametrize(("systems", "variance"), [(9, 10 / 9**2), (10, (0.9**2 + 9 * 0.1**2) / 10**2)])
def test_the_variance_is_at_least_poisson_until_ten_systems_were_watched(systems, variance):
    """Each failed once, and one of them twice. Of ten, that one is 0.9 above the mean, and the others 0.1 below."""
    found = curve((0, 10, [1, 2]), *[(0, 10, [1])] * (systems - 1))
    assert found.se[-1] == pytest.approx(np.sqrt(variance))


def test_a_few_systems_that_differ_have_more():
    assert curve((0, 10, range(1, 9)), (0, 10, [])).se[-1] == pytest.approx(np.sqrt(2**2 + 2**2))


def test_a_lone_system_has_a_curve_but_no_limits():
    found = curve((0, 10, [1, 4]))
    assert found.mean.tolist() == [1, 2]
    assert np.isnan([found.se, found.lower, found.upper]).all()


@pytest.mark.parametrize(
    ("systems", "variation"), [(3, 0.01), (3, 0.5), (3, 1), (6, 0.5), (6, 1), (10, 0.5), (40, 0.5)]
)
def test_limits_cover_about_nine_times_in_ten(systems, variation):
    rng = np.random.default_rng(0)
    limits = []
    for _ in range(400):
        counts = rng.poisson(10 * rng.gamma(variation**-2, variation**2, systems))
        found = curve(*((0, 1, rng.random(count)) for count in counts))
        limits += zip(found.lower[-1:], found.upper[-1:], strict=True)
    lower, upper = np.array(limits).T
    assert 0.85 <= covered(lower, 10, upper) < 0.98
