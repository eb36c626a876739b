"""Draw a stratified random sample of jobs, and say what its answers show of all the jobs."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import special

from fleetram_pipeline.stats.arrays import Floats, Ints

_FIRST_JOBS = 2
"""Each stratum gets this many before any gets more."""


@dataclass(frozen=True)
class EstimatedCount:
    """A count, and how far its confidence limits lie below and above it."""

    value: float
    below: float = 0.0
    above: float = 0.0

    def __add__(self, other: "EstimatedCount") -> "EstimatedCount":
        """The errors of independent samples add in quadrature."""
        below, above = np.hypot(self.below, other.below), np.hypot(self.above, other.above)
        return EstimatedCount(self.value + other.value, float(below), float(above))

    def __mul__(self, factor: float) -> "EstimatedCount":
        return EstimatedCount(self.value * factor, self.below * factor, self.above * factor)

    @property
    def lower(self) -> float:
        return self.value - self.below

    @property
    def upper(self) -> float:
        return self.value + self.above

    def within(self, least: float, most: float) -> "EstimatedCount":
        lower, value, upper = np.clip([self.lower, self.value, self.upper], least, most).tolist()
        return EstimatedCount(value, value - lower, upper - value)


def choose(names: NDArray[np.uint64], stratum: Ints, shares: Floats, count: int, seed: int) -> Ints:
    """The places of `count` jobs, drawn at random within each stratum.

    `names` has a number of its own for each job, `stratum` its place in `shares`, and `shares` each stratum's claim on
    the sample. A job's luck depends only on its name and the seed. So a larger sample holds the smaller one, and a
    sample that is extended after more jobs have come favours those, until they have their due.
    """
    luck = _mixed(names ^ _mixed(np.array([seed % 2**64], np.uint64)))
    order = np.lexsort((luck, stratum))
    in_order = stratum[order]
    turn = np.arange(len(order)) - np.searchsorted(in_order, in_order)
    priority = np.where(turn < _FIRST_JOBS, turn - _FIRST_JOBS, turn / shares[in_order])
    return order[np.argsort(priority, kind="stable")[:count]]


def _mixed(numbers: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """One step of the SplitMix64 generator (Steele, Lea and Flood), from each number as its state."""
    numbers = numbers + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        numbers = (numbers ^ (numbers >> np.uint64(shift))) * np.uint64(factor)
    return numbers ^ (numbers >> np.uint64(31))


def stratum_total(jobs: float, answers: int, failures: int, confidence: float) -> EstimatedCount:
    """The failures among a stratum's `jobs`, if `failures` of its `answers` (at least one) are.

    The limits are Wilson's. With the finite-population correction, they close as the answers near the whole stratum.
    """
    share = failures / answers
    if answers >= jobs:
        return EstimatedCount(jobs * share)
    unseen = (jobs - answers) / max(jobs - 1, jobs - answers)
    pull = special.ndtri((1 + confidence) / 2) ** 2 * unseen / answers
    centre = (share + pull / 2) / (1 + pull)
    reach = np.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return EstimatedCount(share, float(share - centre + reach), float(centre + reach - share)) * jobs


def with_chance(failures: EstimatedCount, confidence: float) -> EstimatedCount:
    """The failures to expect in as many hours: the χ² limits of a Poisson count join those of the sample."""
    tail = (1 - confidence) / 2
    fewest = special.gammaincinv(failures.value, tail) if failures.value > 0 else 0.0
    most = special.gammaincinv(failures.value + 1, 1 - tail)
    return (failures + EstimatedCount(0, failures.value - fewest, most - failures.value)).within(0, np.inf)
