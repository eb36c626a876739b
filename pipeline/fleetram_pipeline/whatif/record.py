"""All that kept each ship down, as the latest run traced it. Times are whole microseconds, so that sums are exact."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

from fleetram_pipeline.view import View

HOUR = 3_600_000_000
DAY = 24 * HOUR


@dataclass(frozen=True, eq=False)
class Failure:
    source: str
    equipment_id: str
    occurred: int
    repair_starts: int
    repair_ends: int
    waits: Mapping[str, int]
    """How long each part was awaited. Of a recorded delay, what the part's own requisition explains."""
    quantities: Mapping[str, float]
    by_crew: bool = True
    """It draws on the ship's stock."""
    recorded_delay: int | None = None
    """How long she was down before the repair, by its order or report. None if its parts time it."""
    only_reported: bool = False


@dataclass(frozen=True)
class YardPeriod:
    kind: str
    starts: int
    ends: int
    too_long: bool
    """An emergency period whose dates may be mistyped."""

    def holds(self, failure: Failure) -> bool:
        return self.starts <= failure.occurred <= self.ends


@dataclass(frozen=True)
class Ship:
    ship_id: str
    ship_class: str
    opens: int
    closes: int
    recorded_down_hours: float
    failures: Sequence[Failure]
    periods: Sequence[YardPeriod]

    @property
    def total_hours(self) -> float:
        return (self.closes - self.opens) / HOUR

    def exposed_failures(self) -> list[Failure]:
        """A yard period covers the yard's jobs in it, unless their records give them an outage of their own."""
        return [
            failure
            for failure in self.failures
            if failure.source != "yard"
            or failure.recorded_delay is not None
            or not any(period.holds(failure) for period in self.periods)
        ]


def read_ships(view: View) -> list[Ship]:
    """Those that have an Ao. The connection must have been prepared for the models."""
    failures, periods = defaultdict(list), defaultdict(list)
    for row in query(view, "failures"):
        failures[row.pop("ship_id")].append(Failure(**row))
    for row in query(view, "periods"):
        periods[row.pop("ship_id")].append(YardPeriod(**row))
    return [
        Ship(**row, failures=failures[row["ship_id"]], periods=periods[row["ship_id"]]) for row in query(view, "ships")
    ]


def query(view: View, name: str, *parameters: object) -> list[dict[str, Any]]:
    return view.query(__package__, name, *parameters)


def between(ships: Iterable[Ship], opens: int, closes: int) -> list[Ship]:
    """The record of that time alone, as it was known at its end: a job is unseen until its part is fitted."""
    return [
        replace(
            ship,
            opens=max(ship.opens, opens),
            closes=min(ship.closes, closes),
            failures=[failure for failure in ship.failures if failure.occurred < closes],
        )
        for ship in ships
        if max(ship.opens, opens) < min(ship.closes, closes)
    ]


def window_of(ships: Sequence[Ship]) -> tuple[int, int]:
    return min(ship.opens for ship in ships), max(ship.closes for ship in ships)


def day_of(moment: int) -> date:
    return date(1970, 1, 1) + timedelta(days=moment // DAY)
