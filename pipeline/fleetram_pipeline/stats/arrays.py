"""Arithmetic on many groups at once."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def group_sums(group: Ints, values: Floats | Ints | None, groups: int) -> Floats:
    """With no values, the counts."""
    return np.bincount(group, values, groups).astype(float)


def group_maxima(group: Ints, values: Floats, groups: int) -> Floats:
    maxima = np.zeros(groups)
    np.maximum.at(maxima, group, values)
    return maxima


def distinct_counts(group: Ints, values: Floats, groups: int) -> Floats:
    order = np.lexsort((values, group))
    new = (np.diff(group[order], prepend=-1) != 0) | (np.diff(values[order], prepend=np.nan) != 0)
    return group_sums(group[order][new], None, groups)


def bisect(falling: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """For each group, where a falling function crosses zero between two positive limits; else the nearer limit."""
    for _ in range(44):
        middle = np.sqrt(low * high)
        above = falling(middle) > 0
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    return np.sqrt(low * high)


def false_discovery_adjusted(p: Floats) -> Floats:
    """Benjamini and Hochberg's adjustment. A NaN is no test, and does not count."""
    tested = np.flatnonzero(~np.isnan(p))
    order = tested[np.argsort(-p[tested])]
    adjusted = np.full(len(p), np.nan)
    adjusted[order] = np.minimum.accumulate(p[order] * len(order) / np.arange(len(order), 0, -1))
    return adjusted
