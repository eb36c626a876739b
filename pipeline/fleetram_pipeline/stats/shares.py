"""A count out of a total, by the binomial law. Counts need not be whole, so that they may be scaled for bursts."""

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Floats


def share_interval(count: Floats, total: Floats, confidence: float) -> tuple[Floats, Floats]:
    """Clopper and Pearson's two-sided bounds on the chance that one of `total` events is among the `count`."""
    tail = (1 - confidence) / 2
    lower = np.where(count > 0, special.betaincinv(count, total - count + 1, tail), 0)
    upper = np.where(count < total, special.betaincinv(count + 1, total - count, 1 - tail), 1)
    return lower, upper


def share_tails(count: Floats, total: Floats, chance: Floats) -> tuple[Floats, Floats]:
    """The probabilities of so few, and of so many, if each of `total` events has this `chance` of being counted."""
    so_few = np.where(count < total, special.betainc(total - count, count + 1, 1 - chance), 1)
    so_many = np.where(count > 0, special.betainc(count, total - count + 1, chance), 1)
    return so_few, so_many
