"""The power-law process (Crow, 1975): a system expects λ·t^β failures by age t.

Ages are scaled by each group's oldest, so that no power overflows. Given their number, the failures' log ages then
form an exponential family in β, whose likelihood has one peak.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Floats, Ints, bisect, group_maxima
from fleetram_pipeline.stats.histories import Histories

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


def powered_exposure(group: Ints, start: Floats, end: Floats, beta: Floats, order: int = 0) -> Floats:
    """Σ (end^β − start^β) for each group, or its derivative in β."""

    def term(age: Floats) -> Floats:
        powered = age ** beta[group]
        return powered * np.log(np.where(age > 0, age, 1)) ** order if order else powered

    return np.bincount(group, term(end) - term(start), len(beta)).astype(float)


@np.errstate(all="ignore")
def fit_power_law(h: Histories, confidence: float) -> PowerLaw:
    """Maximum likelihood, with late entry. Bounds on β are from the profile likelihood; on MTBF, lognormal."""
    oldest = group_maxima(h.group, h.end, h.groups)
    watches = (h.group, h.start / oldest[h.group], h.end / oldest[h.group])
    n = h.failures
    mean_log = h.over_failures(np.log(h.positive_age / oldest[h.failure_group])) / n

    def score(beta: Floats) -> Floats:
        return 1 / beta + mean_log - powered_exposure(*watches, beta, 1) / powered_exposure(*watches, beta)

    def likelihood(beta: Floats) -> Floats:
        return n * (np.log(beta) + beta * mean_log - np.log(powered_exposure(*watches, beta)))

    low, high = (np.full(h.groups, limit) for limit in _SEARCHED_BETA)
    beta = bisect(score, low, high)
    beta = np.where((beta > PLAUSIBLE_BETA[0]) & (beta < PLAUSIBLE_BETA[1]), beta, np.nan)
    z = special.ndtri((1 + confidence) / 2)
    cut = likelihood(beta) - z**2 / 2
    lower = np.where(likelihood(low) > cut, 0, bisect(lambda b: cut - likelihood(b), low, beta))
    upper = np.where(likelihood(high) > cut, np.nan, bisect(lambda b: likelihood(b) - cut, beta, high))

    exposure, slope, curve = (powered_exposure(*watches, beta, order) for order in range(3))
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
