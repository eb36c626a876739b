from dataclasses import asdict

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from fleetram_pipeline.stats.goodness_of_fit import goodness_of_fit
from fleetram_pipeline.stats.power_law import fit_power_law
from tests.pipeline.stats.processes import CROW, FLEETS, NIST, covered, fired, histories, simulate

LATE = [(2, 9, [3.5, 7, 8, 8.8]), (0, 4, [3.1]), (6, 12, [6.4, 9, 10, 10, 11.2, 11.9]), (1, 3, [])]


def fitted(*groups):
    return fit_power_law(histories(*groups), 0.9)


def misfit(lambda_, beta):
    """Minus the log likelihood of LATE, from its definition."""
    rates = [lambda_ * beta * age ** (beta - 1) for _, _, ages in LATE for age in ages]
    return sum(lambda_ * (end**beta - start**beta) for start, end, _ in LATE) - np.log(rates).sum()


def test_nist_case():
    fit = fitted(NIST)
    assert fit.beta == pytest.approx(0.5372, abs=5e-5)
    assert fit.beta_se == pytest.approx(0.5372 / np.sqrt(10), abs=5e-5)
    assert fit.current_mtbf == pytest.approx(1500 / (10 * 0.5372), rel=1e-4)


def test_crow_case():
    fit = fitted(CROW)
    assert (fit.beta[0], fit.lambda_[0]) == pytest.approx((0.615, 0.461), abs=5e-4)


def test_late_entry_and_different_ends_agree_with_a_general_optimiser():
    best = optimize.minimize(lambda x: misfit(*np.exp(x)), [0, 0], method="Nelder-Mead", tol=1e-10)
    lambda_, beta = np.exp(best.x)
    fit = fitted(LATE)
    assert (fit.lambda_[0], fit.beta[0]) == pytest.approx((lambda_, beta), rel=1e-5)
    assert fit.current_mtbf == pytest.approx(1 / (lambda_ * beta * 12 ** (beta - 1)), rel=1e-5)
    for bound in (fit.beta_lower[0], fit.beta_upper[0]):
        profile = optimize.minimize_scalar(lambda x, bound=bound: misfit(np.exp(x), bound)).fun
        assert 2 * (profile - best.fun) == pytest.approx(stats.chi2.ppf(0.9, 1), rel=1e-5)


def test_a_groups_fit_does_not_depend_on_the_others():
    together, alone = asdict(fitted(NIST, [(0, 5, [])], LATE, CROW)), asdict(fitted(LATE))
    assert {name: values[2] for name, values in together.items()} == pytest.approx({n: v[0] for n, v in alone.items()})


@pytest.mark.parametrize("group", [NIST, LATE, [(0, 1, np.linspace(0.001, 0.999, 900) ** 0.4)]])
def test_next_failure_is_the_integral_of_the_chance_of_none(group):
    fit = fitted(group)
    lambda_, beta, age, mtbf = fit.lambda_[0], fit.beta[0], fit.oldest_age[0], fit.current_mtbf[0]
    wait, _ = integrate.quad(lambda t: np.exp(-lambda_ * ((age + t) ** beta - age**beta)), 0, 200 * mtbf)
    assert fit.next_failure == pytest.approx(wait, rel=1e-6)


@pytest.mark.parametrize("beta", [0.6, 1, 2])
@pytest.mark.parametrize("fleet", FLEETS)
def test_bounds_cover_nine_times_in_ten_and_a_true_law_is_seldom_rejected(fleet, beta):
    h, lambda_ = simulate(FLEETS[fleet], beta, failures=20, groups=2000)
    fit = fit_power_law(h, 0.9)
    mtbf = 1 / (lambda_ * beta * h.end.max() ** (beta - 1))
    assert 0.87 < covered(fit.beta_lower, beta, fit.beta_upper) < 0.945
    assert 0.87 < covered(fit.current_mtbf_lower, mtbf, fit.current_mtbf_upper) < 0.945
    assert fired(goodness_of_fit(h, fit)[1]) == pytest.approx(0.05, abs=0.02)


def test_a_failure_at_age_zero_or_several_at_one_age_still_fit():
    fit = fitted([(0, 100, [0, 20, 40, 60, 80])], [(0, 100, [10, 50, 50, 50, 100])])
    assert fit.beta == pytest.approx(
        5 / np.log(100 / np.array([[100 / 12, 20, 40, 60, 80], [10, 50, 50, 50, 100]])).sum(1)
    )


@pytest.mark.parametrize(
    "system", [(0, 100, []), (0, 100, [100] * 5), (1000, 1100, [1001, 1002, 1003, 1004, 1005])], ids=str
)
def test_likelihood_with_no_plausible_peak_gives_no_number(system):
    figures = asdict(fitted([system]))
    assert [name for name, values in figures.items() if not np.isnan(values[0])] == ["oldest_age"]


def test_cramer_von_mises_agrees_with_scipy():
    h = histories(NIST, LATE)
    fit = fit_power_law(h, 0.9)
    statistics, _ = goodness_of_fit(h, fit)
    for group, beta, statistic in zip((NIST, LATE), fit.beta, statistics, strict=True):
        ages = np.array([np.inf, *(age for _, _, ages in group for age in ages)])
        exposure = sum(np.clip(ages, start, end) ** beta - start**beta for start, end, _ in group)
        assert statistic == pytest.approx(stats.cramervonmises(exposure[1:] / exposure[0], "uniform").statistic)


def test_a_bathtub_is_no_power_law():
    rng = np.random.default_rng(0)
    h = histories(*([(0, 1, rng.beta(0.4, 0.4, 80))] for _ in range(200)))
    assert fired(goodness_of_fit(h, fit_power_law(h, 0.9))[1]) > 0.9
