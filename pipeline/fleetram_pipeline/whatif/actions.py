"""What would have saved most downtime: actions chosen one after another, so that their gains add up."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from fleetram_pipeline.view import View
from fleetram_pipeline.whatif.conditions import ALWAYS, NEVER, Condition, given, holds, sufficient
from fleetram_pipeline.whatif.record import DAY, HOUR, Failure, Ship, between, day_of, query, window_of
from fleetram_pipeline.whatif.replay import Lever, Reason, Replay
from fleetram_schemas.settings import Settings

MOST_ACTIONS, FEWEST_FAILURES = 5, 3
_YEAR = 365.25 * DAY


@dataclass(frozen=True, eq=False)
class Option:
    """To stock a part, or to overhaul a class's equipment, which cures a share of its failures."""

    lever: Lever
    ships: frozenset[str]
    facts: Mapping[str, Any]
    """Its row of `unstocked.sql` or `wearing.sql`."""
    share: float = 1


@dataclass(frozen=True)
class Action:
    option: Option
    ships_yearly_hours: Mapping[str, float]
    """The downtime that it saves each ship in a year of the window, once the actions above it are taken."""
    failures: Mapping[str, Sequence[Failure]]
    """Those whose downtime it cuts, by ship. The ship that gains most comes first."""

    @property
    def yearly_hours(self) -> float:
        return sum(self.ships_yearly_hours.values())

    @property
    def failure_count(self) -> int:
        return sum(map(len, self.failures.values()))

    @property
    def quantity(self) -> float:
        return sum(map(self.quantity_for, self.failures))

    def quantity_for(self, ship_id: str) -> float:
        """Of a part to stock: the most that one of her failures took."""
        return max(failure.quantities[self.option.lever.target or ""] for failure in self.failures[ship_id])


@dataclass(frozen=True)
class Hindsight:
    """The parts that the window's first two thirds would have had us stock, and how they did in the last."""

    actions: Sequence[Action]
    tested_from: date
    won_yearly_hours: float

    @property
    def promised_yearly_hours(self) -> float:
        return sum(action.yearly_hours for action in self.actions)


@dataclass(frozen=True)
class Advice:
    actions: Sequence[Action] = ()
    hindsight: Hindsight | None = None
    """None if the first two thirds give no action to test."""
    overhauls_unpriced: bool = False
    """Some equipment is wearing out, but `overhaul_cost_ratio` is not set."""
    window_days: int = 0


class _Open(NamedTuple):
    """Downtime that the actions so far have not won, but others might."""

    micros: float
    condition: Condition
    reasons: tuple[Reason, ...]


@dataclass
class _Gain:
    micros: float = 0
    failures: set[Failure] = field(default_factory=set)


class _Total(NamedTuple):
    micros: float
    failures: int


class _Gains:
    """What each lever alone would win now, by ship. An action changes only the ships that it is taken on."""

    def __init__(self) -> None:
        self.of_lever: dict[int, dict[str, _Gain]] = defaultdict(dict)
        self._levers_of: dict[str, list[int]] = {}

    def renew(self, ship_id: str, still_open: Sequence[_Open]) -> None:
        hers: dict[int, _Gain] = defaultdict(_Gain)
        for stretch in still_open:
            for lever in sufficient(stretch.condition):
                gain = hers[lever]
                gain.micros += stretch.micros
                for reason in stretch.reasons:
                    if isinstance(reason.cause, Failure) and any(lever in way for way in reason.ways):
                        gain.failures.add(reason.cause)
        for lever in self._levers_of.get(ship_id, ()):
            del self.of_lever[lever][ship_id]
        for lever, gain in hers.items():
            self.of_lever[lever][ship_id] = gain
        self._levers_of[ship_id] = list(hers)

    def total(self, option: Option, lever: int) -> _Total:
        gains = [gain for ship_id, gain in self.of_lever[lever].items() if ship_id in option.ships]
        return _Total(math.fsum(gain.micros for gain in gains), sum(len(gain.failures) for gain in gains))


def advise(view: View, ships: Sequence[Ship], settings: Settings) -> Advice:
    """`ships` is the record to choose from: `read_ships`, or a time of it from `between`."""
    if not ships:
        return Advice()
    stocks, overhauls = _stock_options(view), _overhaul_options(view, ships)
    priced = settings.overhaul_cost_ratio is not None
    actions = choose(ships, [*stocks, *overhauls] if priced else stocks, settings.minimum_delay_hours)
    test = hindsight(ships, stocks, settings.minimum_delay_hours)
    opens, closes = window_of(ships)
    return Advice(actions, test, bool(overhauls) and not priced, (closes - opens) // DAY)


def _stock_options(view: View) -> list[Option]:
    by_part = defaultdict(list)
    for row in query(view, "unstocked"):
        by_part[row["part_id"]].append(row)
    return [
        Option(Lever("stock", part_id), frozenset(row["ship_id"] for row in rows), rows[0])
        for part_id, rows in by_part.items()
    ]


def _overhaul_options(view: View, ships: Sequence[Ship]) -> list[Option]:
    return [
        Option(
            Lever("cure", row["equipment_id"]),
            frozenset(ship.ship_id for ship in ships if ship.ship_class == row["ship_class"]),
            row,
            row["spared_share"],
        )
        for row in query(view, "wearing")
    ]


def choose(ships: Sequence[Ship], options: Sequence[Option], minimum_delay_hours: float) -> list[Action]:
    """Each action is the one that gains most after those before it."""
    numbers = {lever: number for number, lever in enumerate(dict.fromkeys(option.lever for option in options))}
    replay = Replay(list(numbers), minimum_delay_hours)
    still_open = {ship.ship_id: _winnable(ship, replay) for ship in ships}
    gains = _Gains()
    for ship_id, stretches in still_open.items():
        gains.renew(ship_id, stretches)
    opens, closes = window_of(ships)
    years = (closes - opens) / _YEAR
    remaining, chosen = list(options), list[Action]()
    while len(chosen) < MOST_ACTIONS:
        totals = {option: gains.total(option, numbers[option.lever]) for option in remaining}
        sound = [option for option in remaining if totals[option].failures >= FEWEST_FAILURES]
        if not sound:
            break
        best = max(sound, key=lambda option: option.share * totals[option].micros)
        lever = numbers[best.lever]
        chosen.append(_valued(best, gains.of_lever[lever], years))
        remaining.remove(best)
        for ship_id in chosen[-1].failures:
            still_open[ship_id] = list(_after(still_open[ship_id], lever, best.share))
            gains.renew(ship_id, still_open[ship_id])
    return chosen


def hindsight(ships: Sequence[Ship], stocks: Sequence[Option], minimum_delay_hours: float) -> Hindsight | None:
    """An overhaul cannot be tested so: the record holds no equipment that was overhauled on our advice."""
    opens, closes = window_of(ships)
    cut = opens + (closes - opens) // DAY * 2 // 3 * DAY
    early = between(ships, opens, cut)
    actions = choose(early, stocks, minimum_delay_hours) if early else []
    if not actions:
        return None
    won = 0
    for ship in between(ships, cut, closes):
        hers = [action.option.lever for action in actions if ship.ship_id in action.failures]
        stretches = Replay(hers, minimum_delay_hours).stretches(ship) if hers else ()
        won += sum(stretch.micros for stretch in stretches if holds(stretch.condition, pulled=True))
    return Hindsight(actions, day_of(cut), won / HOUR * _YEAR / (closes - cut))


def _winnable(ship: Ship, replay: Replay) -> list[_Open]:
    """An overhaul is credited with no yard time, as it is charged with none of its own."""
    return [
        _Open(*stretch)
        for stretch in replay.stretches(ship)
        if stretch.condition != NEVER and all(isinstance(reason.cause, Failure) for reason in stretch.reasons)
    ]


def _valued(option: Option, gains: Mapping[str, _Gain], years: float) -> Action:
    gaining = sorted(option.ships & gains.keys(), key=lambda ship_id: (-gains[ship_id].micros, ship_id))
    yearly_hours = {ship_id: option.share * gains[ship_id].micros / HOUR / years for ship_id in gaining}
    return Action(option, yearly_hours, {ship_id: list(gains[ship_id].failures) for ship_id in gaining})


def _after(still_open: Sequence[_Open], lever: int, share: float) -> Iterator[_Open]:
    """An overhaul cures only a share of the failures, so it splits a stretch into that share and the rest."""
    for stretch in still_open:
        for part, setting in ((share, lever), (1 - share, ~lever)):
            if part and (condition := given(stretch.condition, setting)) not in (ALWAYS, NEVER):
                yield _Open(part * stretch.micros, condition, stretch.reasons)
