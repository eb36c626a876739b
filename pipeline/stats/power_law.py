"""The power-law process (Crow, 1975): a system expects λ·t^β failures by age t.

Ages are scaled by each group's oldest, so that no power overflows. Given their number, the failures' log ages then
form an exponential family in β, whose likelihood has one peak.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from pipeline.stats.arrays import Floats, Ints, bisect, group_maxima
from pipeline.stats.histories import Histories

PLAUSIBLE_BETA = (0.05, 20.0)
_SEARCHED_BETA = (1e-3, 1e3)


@dataclass(frozen=True)
class PowerLaw:
    """NaN for a group whose likelihood has no peak at a plausible β."""

    beta: Floats
    beta_se: Floats
    beta_lower: Floats
    beta_upper: Floats
    lambda_: Floats
    oldest_age: Floats
    current_mtbf: Floats
    """1 / the failure rate at the oldest age."""
    current_mtbf_lower: Floats
    current_mtbf_upper: Floats
    next_failure: Floats
    """The expected time from the oldest age to that system's next failure."""


def _exposure(group: Ints, start: Floats, end: Floats, beta: Floats, order: int = 0) -> Floats:
    """Σ (end^β − start^β) for each group, or its derivative in β."""

    def term(age: Floats) -> Floats:
        powered = age ** beta[group]
        return powered * np.log(np.where(age > 0, age, 1)) ** order if order else powered

    return np.bincount(group, term(end) - term(start), len(beta)).astype(float)


def _positive_ages(h: Histories) -> Floats:
    return np.where(h.age > 0, h.age, h.elapsed)


@np.errstate(all="ignore")
def fit_power_law(h: Histories, confidence: float) -> PowerLaw:
    """Maximum likelihood, with late entry. Bounds on β are from the profile likelihood; on MTBF, lognormal."""
    oldest = group_maxima(h.group, h.end, h.groups)
    watches = (h.group, h.start / oldest[h.group], h.end / oldest[h.group])
    n = h.failures
    mean_log = h.over_failures(np.log(_positive_ages(h) / oldest[h.failure_group])) / n

    def score(beta: Floats) -> Floats:
        return 1 / beta + mean_log - _exposure(*watches, beta, 1) / _exposure(*watches, beta)

    def likelihood(beta: Floats) -> Floats:
        return n * (np.log(beta) + beta * mean_log - np.log(_exposure(*watches, beta)))

    low, high = (np.full(h.groups, limit) for limit in _SEARCHED_BETA)
    beta = bisect(score, low, high)
    beta = np.where((beta > PLAUSIBLE_BETA[0]) & (beta < PLAUSIBLE_BETA[1]), beta, np.nan)
    z = special.ndtri((1 + confidence) / 2)
    cut = likelihood(beta) - z**2 / 2
    lower = np.where(likelihood(low) > cut, 0, bisect(lambda b: cut - likelihood(b), low, beta))
    upper = np.where(likelihood(high) > cut, np.nan, bisect(lambda b: likelihood(b) - cut, beta, high))

    exposure, slope, curve = (_exposure(*watches, beta, order) for order in range(3))
    beta_variance = 1 / (n * (1 / beta**2 + curve / exposure - (slope / exposure) ** 2))
    by_oldest_age = n / exposure
    by_oldest_age[np.isnan(beta)] = np.nan
    mtbf = oldest / (beta * by_oldest_age)
    spread = np.exp(z * np.sqrt(1 / n + mean_log**2 * beta_variance))
    return PowerLaw(
        beta=beta,
        beta_se=np.sqrt(beta_variance),
        beta_lower=lower,
        beta_upper=upper,
        lambda_=by_oldest_age / oldest**beta,
        oldest_age=oldest,
        current_mtbf=mtbf,
        current_mtbf_lower=mtbf / spread,
        current_mtbf_upper=mtbf * spread,
        next_failure=mtbf * _wait_in_mtbfs(by_oldest_age, beta),
    )


def _wait_in_mtbfs(expected: Floats, beta: Floats) -> Floats:
    """∫ e^−y (1 + y / expected)^(1/β − 1) dy: the mean wait for the next failure, in units of the current MTBF."""
    a = 1 / beta
    closed = np.exp(expected + (1 - a) * np.log(expected) + special.gammaln(a)) * special.gammaincc(a, expected)
    # The closed form overflows just where the integrand is flat enough for quadrature.
    nodes, weights = special.roots_laguerre(24)
    return np.where(expected < 100, closed, (1 + nodes / expected[:, None]) ** (a[:, None] - 1) @ weights)


@np.errstate(all="ignore")
def goodness_of_fit(h: Histories, fit: PowerLaw) -> tuple[Floats, Floats]:
    """The Cramér–von Mises statistic of the failure ages under the fit, and its p-value.

    For systems watched from new to one age, their log ages are exponential with an estimated scale, and the p-value is
    Stephens's approximation for that case. With late entry it errs towards accepting the fit.
    """
    beta = np.nan_to_num(fit.beta, nan=1.0)
    edge_group = np.tile(h.group, 2)
    edge_age = np.concatenate([h.start, h.end]) / fit.oldest_age[edge_group]
    sign = np.repeat([1.0, -1.0], len(h.group))
    age = _positive_ages(h) / fit.oldest_age[h.failure_group]
    failures = np.lexsort((age, h.failure_group))
    group, age = h.failure_group[failures], age[failures]

    # Sweep all groups' watches in one order. Scaled ages are at most 1, so twice the group keeps them apart.
    edges = np.argsort(2 * edge_group + edge_age)
    keys = (2 * edge_group + edge_age)[edges]
    watched = np.append(0, np.cumsum(sign[edges]))
    passed = np.append(0, np.cumsum((sign * edge_age ** beta[edge_group])[edges]))
    here, opening = np.searchsorted(keys, 2 * group + age), np.searchsorted(keys, 2 * group)
    expected = watched[here] * age ** beta[group] - (passed[here] - passed[opening])
    share = expected / _exposure(h.group, *np.split(edge_age, 2), beta)[group]

    n = h.failures
    rank = np.arange(len(age)) - np.searchsorted(group, group)
    statistic = np.bincount(group, (share - (rank + 0.5) / n[group]) ** 2, h.groups) + 1 / (12 * n)
    statistic = np.where(np.isnan(fit.beta), np.nan, statistic)
    w = np.minimum(statistic * (1 + 0.16 / n), 1.7)
    p = np.select(
        [w < 0.035, w < 0.074, w < 0.16],
        [
            1 - np.exp(-11.334 + 459.098 * w - 5652.1 * w**2),
            1 - np.exp(-5.779 + 132.89 * w - 866.58 * w**2),
            np.exp(0.586 - 17.87 * w + 7.417 * w**2),
        ],
        np.exp(0.447 - 16.592 * w + 4.849 * w**2),
    )
    return statistic, p


@np.errstate(all="ignore")
def forecast(
    h: Histories, fit: PowerLaw, trending: NDArray[np.bool_], ahead: Floats, confidence: float
) -> tuple[Floats, Floats, Floats]:
    """The failures expected while each system ages by `ahead`, and a prediction interval.

    A group follows its power law where `trending`, and else its mean rate. The count is negative binomial: Poisson,
    with a mean that is as uncertain as the fit.
    """
    from scipy.stats import nbinom

    beta, beta_se = np.where(trending, fit.beta, 1), np.where(trending, fit.beta_se, 0)
    scale = fit.oldest_age[h.group]
    past, coming = (h.group, h.start / scale, h.end / scale), (h.group, h.end / scale, (h.end + ahead) / scale)
    ratio = _exposure(*coming, beta) / _exposure(*past, beta)
    slope = _exposure(*coming, beta, 1) / _exposure(*coming, beta) - _exposure(*past, beta, 1) / _exposure(*past, beta)
    mean = h.failures * ratio
    shape = 1 / (1 / h.failures + (slope * beta_se) ** 2)
    lower, upper = (nbinom.ppf((1 + side * confidence) / 2, shape, shape / (shape + mean)) for side in (-1, 1))
    return mean, lower, upper


@np.errstate(all="ignore")
def overhaul_interval(beta: Floats, lambda_: Floats, cost_ratio: float) -> Floats:
    """The age at which renewing costs least per hour, if an overhaul costs `cost_ratio` repairs and a repair leaves the
    age as it is: the minimum of (cost_ratio + λ·t^β) / t, after Barlow and Hunter. There is none unless β > 1."""
    return np.where(beta > 1, (cost_ratio / (lambda_ * (beta - 1))) ** (1 / beta), np.nan)
