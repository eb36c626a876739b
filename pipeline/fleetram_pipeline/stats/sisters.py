"""Do sister ships fail at different rates, and what is each one's rate in the light of the others'?"""

from dataclasses import replace
from functools import cache

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Floats, group_maxima
from fleetram_pipeline.stats.histories import Histories
from fleetram_pipeline.stats.power_law import PowerLaw

# The coefficient of variation of the ships' true rates, at equally likely points of an exponential prior with mean 1.
_VARIATIONS = -np.log1p(-(np.arange(24) + 0.5) / 24)


def _expected(h: Histories) -> Floats:
    return (h.failures / h.exposure)[h.group] * (h.end - h.start)


@np.errstate(all="ignore")
def rates_differ(h: Histories) -> tuple[Floats, Floats, Floats]:
    """The likelihood ratio of a rate for each system against one for all, its degrees of freedom, and its p-value.

    The ratio is χ² only if every system expects many failures. The p-value is from a scaled χ² with the mean and
    variance that the ratio has for these expected counts, given their total. NaN unless all but the busiest system
    together expect a failure.
    """
    systems, expected = h.over_systems(None), _expected(h)
    ratio = np.maximum(2 * h.over_systems(special.xlogy(h.system_failures, h.system_failures / expected)), 0)
    mean, variance, linear, square = (h.over_systems(moment) for moment in _deviance_moments(expected))
    # Fixing the total takes away what it and its square explain of the deviances.
    mean = mean - square / (2 * h.failures)
    variance = variance - linear**2 / h.failures - (square / h.failures) ** 2 / 2
    beyond_busiest = h.failures - group_maxima(h.group, expected, h.groups)
    ratio = np.where((beyond_busiest >= 1) & (variance > 0), ratio, np.nan)
    scale = variance / (2 * mean)
    return ratio, np.where(np.isnan(ratio), np.nan, systems - 1), special.chdtrc(mean / scale, ratio / scale)


@np.errstate(all="ignore")
def rates_differ_beyond_age(h: Histories, fit: PowerLaw) -> Floats:
    """The p-value of the same test, with each system expecting what the power law gives for the ages it was watched.

    With a trend, identical systems of different ages fail at different rates. The law was fitted to the same counts, so
    the test errs towards finding no difference.
    """
    start, end = ((age / fit.oldest_age[h.group]) ** fit.beta[h.group] for age in (h.start, h.end))
    return np.where(np.isnan(fit.beta), np.nan, rates_differ(replace(h, start=start, end=end))[2])


def _deviance_moments(expected: Floats) -> list[Floats]:
    """The mean and variance of a Poisson count's deviance, and its covariances with n and (n − μ)² − n."""
    log_expected, moments = _moment_table()
    mean, variance, linear, square = (np.interp(np.log(expected), log_expected, moment) for moment in moments)
    # Beyond the table the others have reached their limits, and this one grows with μ.
    return [mean, variance, linear, square * np.maximum(1, expected / np.exp(log_expected[-1]))]


@cache
def _moment_table() -> tuple[Floats, tuple[Floats, ...]]:
    grid, count = np.geomspace(1e-6, 200, 600)[:, None], np.arange(320)
    chance = np.exp(special.xlogy(count, grid) - grid - special.gammaln(count + 1))
    deviance = 2 * special.kl_div(count, grid)
    mean = (chance * deviance).sum(axis=1)
    partners = deviance - mean[:, None], count - grid, (count - grid) ** 2 - count
    moments = mean, *((chance * deviance * partner).sum(axis=1) for partner in partners)
    return np.log(grid[:, 0]), moments


@np.errstate(all="ignore")
def shrunken_rates(h: Histories, confidence: float) -> tuple[Floats, Floats, Floats]:
    """Each system's gamma–Poisson posterior rate, with bounds.

    The true rates are gamma around the group's mean. A few ships cannot show how widely, so that spread is averaged
    over its posterior, not estimated. A system with no failure may have a rate as low as any: its lower bound is 0.
    """
    evidence, means, variances = map(np.array, zip(*(_given_spread(h, cv) for cv in _VARIATIONS), strict=True))
    weight = special.softmax(evidence, axis=0)[:, h.group] if h.groups else means
    mean = (weight * means).sum(axis=0)
    shape = mean**2 / (weight * (variances + (means - mean) ** 2)).sum(axis=0)
    pooled = (h.failures / h.exposure)[h.group]
    rate = np.where(pooled > 0, mean * pooled, 0)
    lower, upper = (special.gammaincinv(shape, (1 + side * confidence) / 2) * rate / shape for side in (-1, 1))
    return rate, lower * (h.system_failures > 0), upper


def _given_spread(h: Histories, variation: float) -> tuple[Floats, Floats, Floats]:
    """Each group's log likelihood of that spread, and each system's posterior mean and variance over the pooled rate.

    The group's mean is uncertain too, and is integrated out by Laplace's approximation. Taking it as known would make
    the systems look more alike than they are.
    """
    n, expected, shape = h.system_failures, _expected(h), variation**-2
    # The more the systems differ, the less the busiest of them may dominate the mean.
    level = (h.over_systems(n / (shape + expected)) / h.over_systems(expected / (shape + expected)))[h.group]
    leaning = shape / (shape + expected * level)
    information = h.over_systems(shape * (1 - leaning))
    counts = special.gammaln(shape + n) - special.gammaln(shape) + n * np.log(level / shape)
    evidence = h.over_systems(counts + (shape + n) * np.log(leaning)) - np.log(information) / 2
    mean = level * leaning * (1 + n / shape)
    return evidence, mean, mean**2 * (1 / (shape + n) + leaning**2 / information[h.group])
