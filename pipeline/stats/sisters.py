"""Do sister ships fail at different rates, and what is each one's rate in the light of the others'?"""

import numpy as np
from scipy import special

from pipeline.stats.arrays import Floats, group_maxima
from pipeline.stats.histories import Histories

# The coefficient of variation of the ships' true rates, at equally likely points of an exponential prior with mean 0.5.
_VARIATIONS = -0.5 * np.log1p(-(np.arange(24) + 0.5) / 24)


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
    mean, variance, covariance = (h.over_systems(moment) for moment in _deviance_moments(expected))
    # Fixing the total takes away its own deviance, and the variance that it explains.
    total_mean, total_variance, total_covariance = _deviance_moments(h.failures)
    mean = mean - total_mean
    variance = variance - total_variance - (covariance**2 - total_covariance**2) / h.failures
    beyond_busiest = h.failures - group_maxima(h.group, expected, h.groups)
    ratio = np.where((beyond_busiest >= 1) & (variance > 0), ratio, np.nan)
    scale = variance / (2 * mean)
    return ratio, np.where(np.isnan(ratio), np.nan, systems - 1), special.chdtrc(mean / scale, ratio / scale)


def _deviance_moments(expected: Floats) -> list[Floats]:
    """The mean and variance of a Poisson count's deviance, and its covariance with the count."""
    grid, count = np.geomspace(1e-6, 200, 600)[:, None], np.arange(320)
    chance = np.exp(special.xlogy(count, grid) - grid - special.gammaln(count + 1))
    deviance = 2 * special.kl_div(count, grid)
    mean = (chance * deviance).sum(axis=1)
    moments = mean, (chance * deviance**2).sum(axis=1) - mean**2, (chance * deviance * (count - grid)).sum(axis=1)
    return [np.interp(np.log(expected), np.log(grid[:, 0]), moment) for moment in moments]


@np.errstate(all="ignore")
def shrunken_rates(h: Histories, confidence: float) -> tuple[Floats, Floats, Floats]:
    """Each system's gamma–Poisson posterior rate, with bounds.

    The true rates are gamma around the group's pooled one. A few ships cannot show how widely, so that spread is
    averaged over its posterior, not estimated.
    """
    n, expected = h.system_failures, _expected(h)
    shapes = 1 / _VARIATIONS**2
    evidence = np.array(
        [
            h.over_systems(
                special.gammaln(shape + n)
                - special.gammaln(shape)
                + shape * np.log(shape)
                - (shape + n) * np.log(shape + expected)
            )
            for shape in shapes
        ]
    )
    weight = special.softmax(evidence, axis=0)[:, h.group] if h.groups else np.zeros((len(shapes), 0))
    shape = shapes[:, None]
    relative = (shape + n) / (shape + expected)
    mean = (weight * relative).sum(axis=0)
    variance = (weight * (relative / (shape + expected) + (relative - mean) ** 2)).sum(axis=0)
    # The pooled rate is itself an estimate, and counts as far as the system leans on it.
    leaning = (weight * shape / (shape + expected)).sum(axis=0)
    posterior_shape = 1 / (variance / mean**2 + leaning**2 / h.failures[h.group])
    rate = mean * (h.failures / h.exposure)[h.group]
    lower, upper = (special.gammaincinv(posterior_shape, (1 + side * confidence) / 2) for side in (-1, 1))
    known = np.where(rate > 0, rate / posterior_shape, np.nan)
    return rate, lower * known, upper * known
