"""Whether two estimates differ by more than chance."""

from math import hypot
from typing import NamedTuple


class Estimate(NamedTuple):
    lower: float
    value: float
    upper: float


def difference(new: Estimate, old: Estimate) -> Estimate:
    """`new` less `old`, which are independent and have intervals of one confidence.

    The bounds are recovered from theirs, so they may be lopsided: Zou and Donner (2008), Statistics in Medicine 27.
    """
    gap = new.value - old.value
    below = hypot(new.value - new.lower, old.upper - old.value)
    above = hypot(new.upper - new.value, old.value - old.lower)
    return Estimate(gap - below, gap, gap + above)
