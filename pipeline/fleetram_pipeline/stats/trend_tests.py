"""Tests of a constant failure rate. Each gives its statistic and a two-sided p-value, for each group.

Each system may have a rate of its own: the tests condition on how many failures each had.
"""

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Floats
from fleetram_pipeline.stats.histories import Histories

_FEWEST_GAPS = 5


@np.errstate(all="ignore")
def laplace(h: Histories) -> tuple[Floats, Floats]:
    """U is standard normal with no trend, and positive if failures come late."""
    lateness = h.over_failures(h.age - ((h.start + h.end) / 2)[h.system])
    u = lateness / np.sqrt(h.over_systems(h.system_failures * (h.end - h.start) ** 2 / 12))
    return u, 2 * special.ndtr(-np.abs(u))


@np.errstate(all="ignore")
def mil_hdbk_189(h: Histories) -> tuple[Floats, Floats]:
    """χ² has 2N degrees of freedom with no trend, and is small if failures come late."""
    chi_square = 2 * h.over_failures(np.log((h.end - h.start)[h.system] / h.elapsed))
    chi_square = np.where(h.failures > 0, np.maximum(chi_square, 0), np.nan)
    degrees = 2 * h.failures
    return chi_square, 2 * np.minimum(special.chdtr(degrees, chi_square), special.chdtrc(degrees, chi_square))


@np.errstate(all="ignore")
def lewis_robinson(h: Histories) -> tuple[Floats, Floats]:
    """Laplace's U over the gaps' coefficient of variation, so that failures in bursts do not pass for a trend.

    NaN with few gaps to a system: the watch's end cuts off the long ones, and the rest vary too little. The variation
    is an estimate, so the p-value is Student's.
    """
    order = np.lexsort((h.age, h.system))
    system, age = h.system[order], h.age[order]
    first = np.diff(system, prepend=-1) != 0
    gaps = np.empty(len(age))
    gaps[order] = age - np.where(first, h.start[system], np.roll(age, 1))
    mean = h.over_failures(gaps) / h.failures
    variation = np.sqrt(h.over_failures((gaps - mean[h.failure_group]) ** 2) / (h.failures - 1)) / mean
    enough = h.failures >= _FEWEST_GAPS * h.over_systems(np.sign(h.system_failures))
    z = laplace(h)[0] / np.where(enough & (variation > 1e-6), variation, np.nan)
    return z, 2 * special.stdtr(h.failures - 1, -np.abs(z))
