"""The availability and MTBF of k units out of n. Units fail independently, and each is mended without queueing.

After Ha, Study on the Redundancy System Operation Availability Estimation Model (2022), for units that all run.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fleetram_pipeline.mission.chains import long_run_shares, mean_time_until


def unit_availability(mtbf_hours: float, outage_hours: float, operating_share: float, preventive_share: float) -> float:
    """The paper's equation 5. `outage_hours` is MTTR and delay together."""
    return 1 - operating_share * outage_hours / mtbf_hours - preventive_share


def active_availability(unit_aos: Sequence[float], required: int) -> float:
    """The chance that at least `required` of the units are up."""
    chances_of_up = np.ones(1)
    for ao in unit_aos:
        chances_of_up = np.convolve(chances_of_up, [1 - ao, ao])
    enough, too_few = chances_of_up[required:].sum(), chances_of_up[:required].sum()
    return float(enough / (enough + too_few))


def active_mtbf(units: Sequence[tuple[float, float]], required: int) -> float:
    """Mean hours from all up until too few are, for exponential times. Each unit is its MTBF and its mean outage.

    An infinite outage is no repair.
    """
    kinds = Counter(units)

    def moves(down: tuple[int, ...]) -> Iterator[tuple[tuple[int, ...], float]]:
        for at, ((mtbf, outage), count) in enumerate(kinds.items()):
            for change, rate in ((1, (count - down[at]) / mtbf), (-1, down[at] / outage)):
                yield (*down[:at], down[at] + change, *down[at + 1 :]), rate

    return mean_time_until((0,) * len(kinds), moves, lambda down: len(units) - sum(down) < required)


class _Units(NamedTuple):
    running: int
    switching: int
    failed: int


@dataclass(frozen=True)
class Standby:
    """Like units, of which `required` run. The rest are cold, and cannot fail.

    When one fails, a cold one is switched in. If the switch fails, or there is none, the place stays empty until a unit
    is mended. A mended unit goes to work at once if it is wanted.
    """

    units: int
    required: int
    switch_success: float

    def availability(self, unit_ao: float, switch_outages: float) -> float:
        """`switch_outages` is the switch's mean time over a unit's mean outage, which is the unit of time here."""
        if unit_ao in (0, 1):
            return float(unit_ao)
        # At this failure rate, a unit on its own has exactly `unit_ao`.
        moves = self._moves((1 - unit_ao) / unit_ao, 1, switch_outages)
        shares = long_run_shares(_Units(self.required, 0, 0), moves)
        return min(1.0, sum(share for state, share in shares.items() if state.running == self.required))

    def mtbf(self, mtbf_hours: float, outage_hours: float) -> float:
        """A switch that works is no failure, however slow."""
        moves = self._moves(1 / mtbf_hours, 1 / outage_hours, 0)
        return mean_time_until(_Units(self.required, 0, 0), moves, lambda state: state.running < self.required)

    def _moves(self, fails: float, mends: float, switch: float) -> Callable[[_Units], Iterator[tuple[_Units, float]]]:
        def moves(state: _Units) -> Iterator[tuple[_Units, float]]:
            running, switching, failed = state
            success = self.switch_success if sum(state) < self.units else 0
            slow = int(switch > 0)
            yield _Units(running - slow, switching + slow, failed + 1), running * fails * success
            yield _Units(running - 1, switching, failed + 1), running * fails * (1 - success)
            if switching:
                yield _Units(running + 1, switching - 1, failed), switching / switch
            wanted, empty = running < self.required, running + switching < self.required
            yield _Units(running + wanted, switching - (wanted and not empty), failed - 1), failed * mends

        return moves


def least_unit_ao(availability: Callable[[float], float], target: float) -> float:
    """By bisection: better units never make a worse system."""
    low, high = 0.0, 1.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (low, middle) if availability(middle) >= target else (middle, high)
    return round(high, 12)
