"""Figures and their 95% intervals, from the means and covariances of the runs' results."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

MEASURES = ("lost", "down_share", "aa_down_share", "ai_down_share", "failures", "replace_hours")
"""What each run of each study gives."""
_LOST, _AO, _AA, _AI, _FAILURES, _REPLACE = range(len(MEASURES))
_COMPLEMENTS = {"success": _LOST, "ao": _AO, "aa": _AA, "ai": _AI}
_Z = NormalDist().inv_cdf(0.975)


class Simulated(NamedTuple):
    """NaN where the runs cannot say."""

    value: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Moments:
    """Of `MEASURES`, for one study after another."""

    runs: int
    means: np.ndarray
    products: np.ndarray
    """Sums of products of the deviations from the means."""

    @classmethod
    def of(cls, results: np.ndarray) -> "Moments":
        """`results` has a row for each measure and a column for each run."""
        means = results.mean(axis=1)
        deviations = results - means[:, None]
        # Not a matrix product, whose last digits can depend on the number of threads.
        return cls(results.shape[1], means, np.einsum("ir,jr->ij", deviations, deviations))

    def __add__(self, other: "Moments") -> "Moments":
        runs, shift = self.runs + other.runs, other.means - self.means
        products = self.products + other.products + np.outer(shift, shift) * (self.runs * other.runs / runs)
        return Moments(runs, self.means + shift * (other.runs / runs), products)

    def variance(self, weights: np.ndarray) -> float:
        """Among runs, of a weighted sum of the measures."""
        return max(float((np.outer(weights, weights) * self.products).sum()) / self.runs, 0)


def wilson(share: float, runs: int) -> Simulated:
    """Wilson's interval, which stays honest when no run, or every run, is lost."""
    pull = _Z**2 / runs
    middle = (share + pull / 2) / (1 + pull)
    reach = _Z * math.sqrt(max(share * (1 - share), 0) / runs + pull / (4 * runs)) / (1 + pull)
    return Simulated(share, max(0, min(share, middle - reach)), min(1, max(share, middle + reach)))


def estimate(moments: Moments, figure: str, study: int = 0) -> Simulated:
    value, slopes = _linearised(moments, figure, study)
    if figure == "success":
        return wilson(value, moments.runs)
    unseen = wilson(0, moments.runs).upper
    # With no downtime or no failure seen, there is no spread to go by. But a run cannot lose more than all its hours.
    if figure in _COMPLEMENTS and value == 1:
        return Simulated(1, 1 - unseen, 1)
    if figure == "failures_per_run" and value == 0:
        return Simulated(0, 0, unseen)
    if figure == "mttr_hours" and moments.means[study * len(MEASURES) + _FAILURES] * moments.runs < 1.5:
        return Simulated(value, math.nan, math.nan)
    reach = _reach(moments, slopes)
    return Simulated(value, max(value - reach, 0), min(value + reach, 1 if figure in _COMPLEMENTS else math.inf))


def difference(moments: Moments, figure: str) -> Simulated:
    """The second study's figure less the first's. Luck that both share cancels out."""
    (first, first_slopes), (second, second_slopes) = (_linearised(moments, figure, study) for study in (0, 1))
    change, slopes, runs = second - first, second_slopes - first_slopes, moments.runs
    if figure != "success":
        reach = _reach(moments, slopes)
        return Simulated(change, change - reach, change + reach)
    # Bonett and Price's interval for paired shares: one run is added to each kind of disagreement.
    disagreeing = ((moments.variance(slopes) + change**2) * runs + 2) / (runs + 2)
    middle = change * runs / (runs + 2)
    reach = _Z * math.sqrt(max(disagreeing - middle**2, 0) / (runs + 2))
    return Simulated(change, max(middle - reach, -1), min(middle + reach, 1))


def _linearised(moments: Moments, figure: str, study: int) -> tuple[float, np.ndarray]:
    """The figure, and its slope in each mean: the delta method."""
    slopes = np.zeros_like(moments.means)
    own = slice(study * len(MEASURES), (study + 1) * len(MEASURES))
    means, own_slopes = moments.means[own].tolist(), slopes[own]
    if figure in _COMPLEMENTS:
        own_slopes[_COMPLEMENTS[figure]] = -1
        return min(max(1 - means[_COMPLEMENTS[figure]], 0.0), 1.0), slopes
    if figure == "failures_per_run":
        own_slopes[_FAILURES] = 1
        return means[_FAILURES], slopes
    if not means[_FAILURES]:
        return math.nan, slopes
    mttr = means[_REPLACE] / means[_FAILURES]
    own_slopes[_REPLACE], own_slopes[_FAILURES] = 1 / means[_FAILURES], -mttr / means[_FAILURES]
    return mttr, slopes


def _reach(moments: Moments, slopes: np.ndarray) -> float:
    return _Z * math.sqrt(moments.variance(slopes) / (moments.runs - 1)) if moments.runs > 1 else math.nan
