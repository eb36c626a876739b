"""The backorders that a stock leaves of a pipeline."""

import math

from numba import njit

_POISSON = 1e-7
"""Below this excess of variance per unit of mean, the negative binomial is a Poisson within rounding."""


@njit(cache=True, error_model="numpy")
def backorders(mean: float, variance: float, stock: int) -> tuple[float, float]:
    """The mean and variance of max(0, X − stock), where X is negative binomial, or Poisson if it varies no more.

    Only the tail on the stock's side of the mean is summed, so nothing overflows and nothing large is subtracted.
    """
    if mean <= 0:
        return 0.0, 0.0
    spread = variance / mean - 1 if variance > mean * (1 + _POISSON) else 0.0
    if stock == 0:
        return mean, mean * (1 + spread)
    chance = _chance(mean, spread, stock)
    first, second, count = 0.0, 0.0, stock
    while count > 0:
        if stock < mean:
            count -= 1
            chance /= _ratio(mean, spread, count)
        else:
            chance *= _ratio(mean, spread, count)
            count += 1
        term = abs(count - stock) * chance
        first += term
        second += abs(count - stock) * term
        if term <= 1e-13 * first:
            break
    if stock < mean:
        return mean - stock + first, mean * (1 + spread) - second - first * (first + 2 * (mean - stock))
    return first, second - first * first


@njit(cache=True, error_model="numpy")
def _ratio(mean: float, spread: float, count: int) -> float:
    """P(count + 1) / P(count)."""
    return (mean + spread * count) / ((1 + spread) * (count + 1))


@njit(cache=True, error_model="numpy")
def _chance(mean: float, spread: float, count: int) -> float:
    log_none = -mean * math.log1p(spread) / spread if spread else -mean
    if count < 16:
        chance = math.exp(log_none)
        for below in range(count):
            chance *= _ratio(mean, spread, below)
        return chance
    if spread:
        size = mean / spread
        growth = math.lgamma(size + count) - math.lgamma(size) + count * math.log(spread / (1 + spread))
    else:
        growth = count * math.log(mean)
    return math.exp(log_none + growth - math.lgamma(count + 1))
