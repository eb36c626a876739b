"""Do sister ships fail at different rates, and what is each one's rate in the light of the others'?"""

import numpy as np
from scipy import special

from pipeline.stats.arrays import Floats
from pipeline.stats.histories import Histories

# The coefficient of variation of the ships' true rates, at equally likely points of an exponential prior with mean 0.5.
_VARIATIONS = -0.5 * np.log1p(-(np.arange(24) + 0.5) / 24)


def _expected(h: Histories) -> Floats:
    return (h.failures / h.exposure)[h.group] * (h.end - h.start)


@np.errstate(all="ignore")
def rates_differ(h: Histories) -> tuple[Floats, Floats, Floats]:
    """The likelihood ratio of a rate for each system against one for all, its degrees of freedom, and its p-value.

    NaN with under two failures a system on average, where χ² is a poor guide. Williams's correction keeps the p-value
    honest just above that.
    """
    systems = h.over_systems(None)
    ratio = np.maximum(2 * h.over_systems(special.xlogy(h.system_failures, h.system_failures / _expected(h))), 0)
    ratio = np.where((systems > 1) & (h.failures >= 2 * systems), ratio, np.nan)
    correction = 1 + (systems + 1) / (6 * h.failures)
    return ratio, np.where(np.isnan(ratio), np.nan, systems - 1), special.chdtrc(systems - 1, ratio / correction)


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
