"""Cut a ship's downtime into stretches, and say of each which levers would have had her up."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from fleetram_pipeline.whatif.conditions import Condition, Way, Ways, rid_of_all
from fleetram_pipeline.whatif.record import DAY, HOUR, Failure, Ship, YardPeriod

_NO_WAY: Ways = frozenset()


@dataclass(frozen=True)
class Lever:
    kind: Literal["stock", "max_wait_days", "yard", "cure"]
    target: str | None = None
    """A part, a kind of yard period, or an equipment."""
    value: float = 0
    """The days, or the factor."""


class Reason(NamedTuple):
    """Why she is down for a time, and the ways to be rid of that."""

    starts: int
    ends: int
    ways: Ways
    cause: Failure | YardPeriod


class Stretch(NamedTuple):
    micros: int
    condition: Condition
    reasons: tuple[Reason, ...]


class Replay:
    """A lever's number is its place in `levers`."""

    def __init__(self, levers: Sequence[Lever], minimum_delay_hours: float) -> None:
        self._levers = levers
        self._numbers: dict[tuple[str, str | None], int] = {
            (lever.kind, lever.target): number for number, lever in enumerate(levers)
        }
        self._shortest_wait = round(minimum_delay_hours * HOUR)

    def stretches(self, ship: Ship) -> Iterator[Stretch]:
        """Each stretch of her window with an unchanging set of reasons. An hour is down once, however many it has."""
        reasons = list(self._reasons(ship))
        edges: dict[int, set[int]] = defaultdict(set)
        for index, reason in enumerate(reasons):
            starts, ends = max(reason.starts, ship.opens), min(reason.ends, ship.closes)
            if starts < ends:
                edges[starts].add(index)
                edges[ends].add(index)
        current: set[int] = set()
        for starts, ends in pairwise(sorted(edges)):
            current ^= edges[starts]
            if current:
                holding = tuple(reasons[index] for index in current)
                yield Stretch(ends - starts, rid_of_all(reason.ways for reason in holding), holding)

    def _reasons(self, ship: Ship) -> Iterator[Reason]:
        for period in ship.periods:
            yield from self._in_yard(ship, period)
        for failure in ship.exposed_failures():
            yield from self._failed(failure, self._all_of("cure", [failure.equipment_id]))

    def _in_yard(self, ship: Ship, period: YardPeriod) -> Iterator[Reason]:
        cured = _NO_WAY
        if period.kind == "emergency":
            cured = self._all_of("cure", {failure.equipment_id for failure in ship.failures if period.holds(failure)})
        number = self._numbers.get(("yard", period.kind))
        if number is None:
            yield Reason(period.starts, period.ends, cured, period)
            return
        length = self._levers[number].value * (period.ends - period.starts)
        ends = period.starts + round(min(length, ship.closes - period.starts))
        yield Reason(period.starts, min(ends, period.ends), cured, period)
        yield Reason(ends, period.ends, cured | {Way({number})}, period)
        yield Reason(period.ends, ends, cured | {Way({~number})}, period)

    def _failed(self, failure: Failure, cured: Ways) -> Iterator[Reason]:
        starts, ends, delay = failure.repair_starts, failure.repair_ends, failure.recorded_delay
        if delay is None:
            # Its parts say when the repair was. With a shorter wait she goes down later.
            yield Reason(starts, ends, cured, failure)
            for least, most, ways in self._waiting(failure, max(failure.waits.values(), default=0)):
                yield Reason(starts - most, starts - least, cured | ways, failure)
        elif failure.only_reported:
            yield Reason(starts - delay, ends, cured, failure)
        else:
            # Its record says when she failed. With a shorter wait she is up sooner.
            yield Reason(starts - delay, ends - delay, cured, failure)
            for least, most, ways in self._waiting(failure, delay):
                yield Reason(ends - delay + least, ends - delay + most, cured | ways, failure)

    def _waiting(self, failure: Failure, delay: int) -> Iterator[tuple[int, int, Ways]]:
        """The delay in slices, each with the ways to be rid of it. The longer it lasts, the fewer parts are awaited."""
        unexplained = delay - max(failure.waits.values(), default=0)
        waits = {part: unexplained + wait for part, wait in failure.waits.items()}
        shortest = min(max(self._shortest_wait, unexplained), delay)
        limit = delay
        if (number := self._numbers.get(("max_wait_days", None))) is not None:
            limit = round(min(self._levers[number].value * DAY, delay))
        for least, most in pairwise(sorted({0, limit, shortest, delay, *waits.values()})):
            ways = _NO_WAY
            if least >= limit:
                ways |= self._all_of("max_wait_days", [None])
            if least >= shortest and failure.by_crew:
                ways |= self._all_of("stock", [part for part, wait in waits.items() if wait >= most])
            yield least, most, ways

    def _all_of(self, kind: str, targets: Iterable[str | None]) -> Ways:
        """The one way of pulling this kind of lever for every target; no way if one of them has no lever."""
        numbers = Way([self._numbers.get((kind, target), -1) for target in targets])
        return _NO_WAY if not numbers or -1 in numbers else _only(numbers)


@lru_cache(1 << 14)
def _only(way: Way) -> Ways:
    """Millions of reasons share a few of these."""
    return frozenset({way})
