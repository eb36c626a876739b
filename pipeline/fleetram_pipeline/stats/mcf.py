"""The mean cumulative function: the failures that one system has had by each age, on average."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Floats, Ints, group_sums

_ENOUGH_SYSTEMS = 10
_WIDEST_LOG = 50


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

    The robust variance comes from the differences between systems. Where one was watched alone there are none, and
    its failures add a Poisson variance instead. There are no limits until two systems were watched together. A few
    systems are often alike by chance, so until ten were, the variance is at least Poisson. The robust variance of k
    systems is rough, and too low: their limits take Student's quantile, and k / (k − 1) times that variance.
    """
    ages, place, failures = np.unique(age, return_inverse=True, return_counts=True)
    watched = np.searchsorted(np.sort(start), ages, "right") - np.searchsorted(np.sort(end), ages, "left")
    mean = np.cumsum(failures / watched)
    first, after = np.searchsorted(ages, start, "left"), np.searchsorted(ages, end, "right")
    robust = _robust_variance(first, after, system, place, watched, failures)
    alone = np.cumsum(failures * (watched == 1))
    most_watched = np.maximum.accumulate(watched)
    least = np.where(most_watched < _ENOUGH_SYSTEMS, np.cumsum(failures / watched**2), 0)
    variance = np.maximum(robust + alone, least)
    # Systems that have failed exactly alike give a variance of 0, which is chance and not certainty.
    known = (most_watched > 1) & (variance > 1e-12 * mean**2)
    se = np.sqrt(np.where(known, variance, np.nan))

    level, systems = (1 + confidence) / 2, np.maximum(most_watched, 2)
    normal = special.ndtri(level)
    widening = (special.stdtrit(systems - 1, level) / normal) ** 2 * systems / (systems - 1)
    widened = np.where(known, np.maximum(widening * robust + alone, least), np.nan)
    # Two systems and a level near 1 could overflow.
    spread = np.exp(np.minimum(normal * np.sqrt(widened) / mean, _WIDEST_LOG))
    return MeanCumulative(ages, watched, failures, mean, se, mean / spread, mean * spread)


def _robust_variance(first: Ints, after: Ints, system: Ints, place: Ints, watched: Ints, failures: Ints) -> Floats:
    """The sum of the systems' squared residuals at each age. A system is watched from place `first` to before `after`.

    Its residual is its own part in the mean, less an even part. The sum is built up from each age's change, since a
    table of systems by ages would grow with the square of the fleet.
    """
    ages = len(watched)
    even = np.append(0, np.cumsum(failures / watched**2))
    cells, count = np.unique(system * ages + place, return_counts=True)
    system, place = np.divmod(cells, max(ages, 1))
    own = count / watched[place]
    earlier = np.cumsum(own) - own
    before = earlier - earlier[np.searchsorted(system, system)] - (even[place] - even[first[system]])
    final = group_sums(system, own, len(first)) - (even[after] - even[first])
    # Residuals add up to 0, so those of the watched systems are the opposite of those that have left.
    left = np.cumsum(group_sums(after, final, ages + 1))[:-1]
    return np.cumsum(
        group_sums(place, own * (2 * before + own), ages) + np.diff(even) * (2 * left - failures / watched)
    )
