"""What a fit says of ages to come: next year's failures, and when to overhaul."""

import numpy as np
from scipy import special

from fleetram_pipeline.stats.arrays import Flags, Floats, group_maxima
from fleetram_pipeline.stats.histories import Histories
from fleetram_pipeline.stats.power_law import PowerLaw, powered_exposure

# A power law is believed up to this many times the oldest age seen.
REACH = 2.0


@np.errstate(all="ignore")
def forecast(
    h: Histories, fit: PowerLaw, trending: Flags, ahead: Floats, confidence: float
) -> tuple[Floats, Floats, Floats]:
    """The failures expected while each system ages by `ahead`, and a prediction interval.

    A group follows its power law where `trending`, and else its mean rate. Not finding a trend does not show that there
    is none, so the interval is the power law's wherever that can be believed. A trending group gets NaN where it
    cannot: beyond REACH, or with a mean that is less than its own standard error.
    """
    steady_mean, steady_shape = _coming(h, fit.oldest_age, np.ones(h.groups), np.zeros(h.groups), ahead)
    law_mean, law_shape = _coming(h, fit.oldest_age, fit.beta, fit.beta_se, ahead)
    believed = (law_shape >= 1) & (group_maxima(h.group, h.end + ahead, h.groups) <= REACH * fit.oldest_age)
    expected = np.where(trending, np.where(believed, law_mean, np.nan), np.where(h.failures > 0, steady_mean, np.nan))
    mean, shape = np.where(believed, law_mean, steady_mean), np.where(believed, law_shape, steady_shape)
    lower, upper = (_count_quantile((1 + side * confidence) / 2, mean, shape) for side in (-1, 1))
    return expected, np.minimum(lower, np.floor(expected)), np.maximum(upper, np.ceil(expected))


def _coming(h: Histories, oldest: Floats, beta: Floats, beta_se: Floats, ahead: Floats) -> tuple[Floats, Floats]:
    """The mean count, and the shape of a gamma law that is as uncertain as that mean."""
    start, end, later = (age / oldest[h.group] for age in (h.start, h.end, h.end + ahead))
    past, past_slope = (powered_exposure(h.group, start, end, beta, order) for order in (0, 1))
    coming, coming_slope = (powered_exposure(h.group, end, later, beta, order) for order in (0, 1))
    slope = np.where(coming > 0, coming_slope / coming - past_slope / past, 0)
    return h.failures * coming / past, 1 / (1 / h.failures + (slope * beta_se) ** 2)


def _count_quantile(p: float, mean: Floats, shape: Floats) -> Floats:
    """Of the negative binomial: a Poisson count whose mean is gamma."""
    chance = shape / (shape + mean)
    return np.where(chance**shape >= p, 0, np.ceil(special.nbdtrik(p, shape, chance)))


@np.errstate(all="ignore")
def overhaul_interval(beta: Floats, lambda_: Floats, cost_ratio: float) -> Floats:
    """The age at which renewing costs least per hour, if an overhaul costs `cost_ratio` repairs and a repair leaves the
    age as it is: the minimum of (cost_ratio + λ·t^β) / t. There is none unless β > 1."""
    return np.where(beta > 1, (cost_ratio / (lambda_ * (beta - 1))) ** (1 / beta), np.nan)
