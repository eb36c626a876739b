"""An interval for an availability that rests on a few outages."""

from scipy import special

from fleetram_pipeline.stats.arrays import Floats


def typical_outage(lengths: Floats) -> float:
    """Σd² / Σd: the mean length of the outage in which an hour of downtime falls."""
    return float(lengths @ lengths / lengths.sum())


def few_outages_interval(lengths: Floats, uptime: float, typical: float, confidence: float) -> tuple[float, float]:
    """Bounds on uptime / (uptime + Σ lengths), from Fay and Feuer's (1997) gamma limits on the downtime.

    `lengths` are those of one system's outages, and `typical` is the `typical_outage` of its whole fleet, both in the
    unit of `uptime`. Outages are taken to come at random while it is up. A few of them often lack the long one that
    makes most of the downtime, so the lower bound allows for one more: its own longest, or the typical one if longer.
    """
    tail, missed = (1 - confidence) / 2, max(lengths.max(initial=0), typical)
    total, variance = float(lengths.sum()), float(lengths @ lengths)
    least = _gamma_quantile(tail, total, variance) if total else 0.0
    most = _gamma_quantile(1 - tail, total + missed, variance + missed**2)
    return uptime / (uptime + most), uptime / (uptime + least)


def _gamma_quantile(p: float, mean: float, variance: float) -> float:
    return float(special.gammaincinv(mean**2 / variance, p) * variance / mean)
