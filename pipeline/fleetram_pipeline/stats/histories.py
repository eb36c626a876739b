"""The failure histories of repairable systems, in groups that are each analysed as one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fleetram_pipeline.stats.arrays import Floats, Ints, group_sums

# Ages are rounded to this, so a failure no further from the start of its watch is at the start.
_AGE_RESOLUTION = 1e-6


@dataclass(frozen=True)
class Histories:
    """Each system is watched on its own clock, from age `start` to a greater age `end`."""

    groups: int
    group: Ints
    """For each system, its group."""
    start: Floats
    end: Floats
    system: Ints
    """For each failure, its system."""
    age: Floats

    @cached_property
    def failure_group(self) -> Ints:
        return self.group[self.system]

    @cached_property
    def system_failures(self) -> Floats:
        return group_sums(self.system, None, len(self.group))

    @cached_property
    def failures(self) -> Floats:
        return self.over_failures(None)

    @cached_property
    def exposure(self) -> Floats:
        return self.over_systems(self.end - self.start)

    @cached_property
    def elapsed(self) -> Floats:
        """Each failure's time since its watch began, never 0: tests and fits take its logarithm.

        A failure at the very start is put half-way to where the first of its system's failures is expected.
        """
        elapsed = self.age - self.start[self.system]
        half_gap = (self.end - self.start) / (2 * (self.system_failures + 1))
        return np.where(elapsed > _AGE_RESOLUTION, elapsed, half_gap[self.system])

    @cached_property
    def positive_age(self) -> Floats:
        return np.where(self.age > _AGE_RESOLUTION, self.age, self.elapsed)

    def over_systems(self, values: Floats | None) -> Floats:
        return group_sums(self.group, values, self.groups)

    def over_failures(self, values: Floats | None) -> Floats:
        return group_sums(self.failure_group, values, self.groups)
