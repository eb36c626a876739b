"""Waiting times of which some have not ended."""

from dataclasses import dataclass

import numpy as np

from fleetram_pipeline.stats.arrays import Flags, Floats


@dataclass(frozen=True)
class Waits:
    median: float
    """NaN if so many are open that half are not yet known to have ended."""
    p90: float
    restricted_mean: float
    """The mean, with no wait counted beyond the longest seen: too low if that one is still open."""
    open_tail: float
    """The part of that mean which lies beyond the longest wait that ended."""


def _survival(hours: Floats, ended: Flags, counts: Floats) -> tuple[Floats, Floats]:
    """Each length of wait from 0, and the share of waits that last longer: the product-limit estimate."""
    times, places = np.unique(np.append(hours, 0), return_inverse=True)
    leaving = np.bincount(places[:-1], counts, len(times))
    ending = np.bincount(places[:-1], counts * ended, len(times))
    still_waiting = leaving[::-1].cumsum()[::-1]
    return times, np.cumprod(1 - ending / still_waiting)


def kaplan_meier(hours: Floats, ended: Flags, counts: Floats) -> Waits:
    """`counts` waits lasted `hours` if `ended`, and have lasted that long so far if not."""
    times, waiting = _survival(hours, ended, counts)

    def quantile(p: float) -> float:
        # The curve is a product of fractions, and can miss an exact half by a rounding error.
        reached = np.flatnonzero(waiting <= 1 - p + 1e-9)
        return float(times[reached[0]]) if len(reached) else np.nan

    tail = waiting[-1] * (times[-1] - hours.max(initial=0, where=ended))
    return Waits(quantile(0.5), quantile(0.9), float(np.diff(times) @ waiting[:-1]), float(tail))
