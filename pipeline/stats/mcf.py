"""The mean cumulative function: the failures that one system has had by each age, on average."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from pipeline.stats.arrays import Floats, Ints

_BLOCK_CELLS = 1_000_000


@dataclass(frozen=True)
class MeanCumulative:
    """One entry for each age at which something failed."""

    age: Floats
    watched: Ints
    failures: Ints
    mean: Floats
    se: Floats
    lower: Floats
    upper: Floats


def mean_cumulative(start: Floats, end: Floats, system: Ints, age: Floats, confidence: float) -> MeanCumulative:
    """Nelson's estimate for one group, with Lawless and Nadeau's robust variance and limits on the log scale.

    The variance comes from the differences between systems, so there are no limits until two were watched together.
    """
    ages, place, failures = np.unique(age, return_inverse=True, return_counts=True)
    watched = np.searchsorted(np.sort(start), ages, "right") - np.searchsorted(np.sort(end), ages, "left")
    step = failures / watched
    variance = np.zeros(len(ages))
    block = max(1, _BLOCK_CELLS // max(1, len(ages)))
    for first in range(0, len(start), block):
        some = slice(first, first + block)
        residual = ((start[some, None] <= ages) & (ages <= end[some, None])) * -step
        theirs = (system >= first) & (system < first + block)
        np.add.at(residual, (system[theirs] - first, place[theirs]), 1)
        variance += (np.cumsum(residual / watched, axis=1) ** 2).sum(axis=0)
    mean = np.cumsum(step)
    se = np.where(np.maximum.accumulate(watched) > 1, np.sqrt(variance), np.nan)
    spread = np.exp(special.ndtri((1 + confidence) / 2) * se / mean)
    return MeanCumulative(ages, watched, failures, mean, se, mean / spread, mean * spread)
