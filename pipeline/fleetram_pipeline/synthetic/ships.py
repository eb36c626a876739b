"""Nine invented ships, and when each was at sea, alongside or in a yard."""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import DESTROYER, FRIGATE
from fleetram_pipeline.synthetic.clock import DAY, DAYS, END, HOUR, day_number

EAST_YARD, WEST_YARD, DEPOT = FACILITIES = ("YARD-EAST", "YARD-WEST", "DEPOT")
_SQUADRONS = {EAST_YARD: "EAST", WEST_YARD: "WEST"}
_FIRST_HULLS = {DESTROYER: 10_000, FRIGATE: 50_000}


@dataclass(frozen=True)
class SimulatedShip:
    ship_class: str
    number: int
    in_service_on: str
    prior_hours: int
    home_yard: str
    fragility: float  # scales the chance that a failure of vital equipment stops the ship
    mistyped: bool = False  # some of her emergency periods were closed months late
    underreported_year: int | None = None  # a year in which her operation reports miss some hours

    @property
    def ship_id(self) -> str:
        return f"{self.ship_class}-{self.number:03}"

    @property
    def hull_number(self) -> str:
        return str(_FIRST_HULLS[self.ship_class] + self.number)

    @property
    def squadron(self) -> str:
        return _SQUADRONS[self.home_yard]

    @property
    def first_day(self) -> int:
        return max(0, day_number(self.in_service_on))

    @property
    def presence(self) -> float:
        """The share of the six years for which she was in service."""
        return 1 - self.first_day / DAYS


FIRST_BLOCK = (
    SimulatedShip(DESTROYER, 1, "2001-09-14", 14_200, EAST_YARD, 1.2, mistyped=True),
    SimulatedShip(DESTROYER, 2, "2002-10-25", 10_600, WEST_YARD, 1.35, mistyped=True),
    SimulatedShip(DESTROYER, 3, "2003-11-07", 7_100, WEST_YARD, 1.05),
    SimulatedShip(FRIGATE, 1, "2003-06-20", 8_400, EAST_YARD, 1.0),
    SimulatedShip(FRIGATE, 2, "2004-05-11", 5_500, WEST_YARD, 1.0, underreported_year=2008),
    SimulatedShip(FRIGATE, 3, "2005-03-18", 2_600, WEST_YARD, 1.1),
    SimulatedShip(FRIGATE, 4, "2006-11-01", 0, EAST_YARD, 1.1),
    SimulatedShip(FRIGATE, 5, "2007-10-01", 0, WEST_YARD, 1.05),
    SimulatedShip(FRIGATE, 6, "2008-09-01", 0, EAST_YARD, 0.55),
)

_CYCLES = 220  # of a voyage and a stay in port: more than six years can hold
_YARD_DAYS = {"upk": (4, 9), "rav": (16, 27), "overhaul": (65, 90), "other": (2, 5), "emergency": (2, 9)}
_MISTYPED_DAYS = 880


def block_of_ships(block: int) -> list[SimulatedShip]:
    """Nine more ships, numbered on from those of the blocks before."""
    sisters = {name: sum(ship.ship_class == name for ship in FIRST_BLOCK) for name in (DESTROYER, FRIGATE)}
    return [replace(ship, number=ship.number + block * sisters[ship.ship_class]) for ship in FIRST_BLOCK]


def draw_schedule(rng: np.random.Generator, ship: SimulatedShip) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Her legs (first_day, days, hours), which cover each day once, and her yard periods in order.

    The emergency periods are only openings: one is used if a failure on the voyage before calls for it.
    """
    kind = _stay_kinds(rng, ship)
    yard_days = np.zeros(_CYCLES, dtype=int)
    for name, (shortest, longest) in _YARD_DAYS.items():
        yard_days[kind == name] = rng.integers(shortest, longest, (kind == name).sum())
    sea_days = rng.integers(3, 13, _CYCLES)
    days = np.column_stack([sea_days, yard_days + rng.integers(2, 10, _CYCLES)]).ravel()
    first_day = ship.first_day + days.cumsum() - days
    daily_hours = np.column_stack([rng.uniform(18, 23, _CYCLES), np.zeros(_CYCLES)]).ravel()
    days = np.minimum(days, DAYS - first_day)
    legs = pl.DataFrame({"first_day": first_day, "days": days, "hours": (days * daily_hours).astype(int)})
    periods = pl.DataFrame(
        {
            "kind": kind,
            "facility_id": np.where(np.isin(kind, ["rav", "overhaul"]), DEPOT, ship.home_yard),
            "sailed_at": first_day[::2] * DAY,
            "entered_at": first_day[1::2] * DAY + 8 * HOUR,
            "left_at": (first_day[1::2] + yard_days - 1) * DAY + 17 * HOUR,
        }
    )
    return legs.filter(pl.col("days") > 0), periods.filter(pl.col("kind") != "", pl.col("left_at") < END)


def _stay_kinds(rng: np.random.Generator, ship: SimulatedShip) -> np.ndarray:
    emergency = 0.4 if ship.mistyped else 0.18
    kind = rng.choice(["emergency", "other", ""], _CYCLES, p=[emergency, 0.02, 0.98 - emergency])
    kind[rng.integers(1, 4) :: 6] = "upk"
    kind[rng.integers(8, 18) :: 22] = "rav"
    if ship.prior_hours:
        kind[rng.integers(30, 100)] = "overhaul"
    return kind


def age_curve(ship: SimulatedShip, legs: pl.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Minutes, and her operating hours by then, at the ends of her legs; she ages evenly between them."""
    minutes = np.append(legs["first_day"].to_numpy() * DAY, END)
    return minutes, ship.prior_hours + np.append(0, legs["hours"].to_numpy().cumsum())


def mistype(rng: np.random.Generator, periods: pl.DataFrame) -> pl.DataFrame:
    """The periods as a clerk entered them, with several emergencies closed three to six months late."""
    entered_at, left_at = periods["entered_at"].to_numpy(), periods["left_at"].to_numpy().copy()
    days_left, free_at = _MISTYPED_DAYS, 0
    # One ship's few emergencies, in turn: a slip inside an earlier slip would cost her no availability.
    for period in np.flatnonzero(periods["kind"] == "emergency"):
        days = int(np.clip(days_left, 90, rng.integers(130, 175)))
        if days_left > 45 and entered_at[period] > free_at and left_at[period] + days * DAY < END:
            left_at[period] += days * DAY
            days_left, free_at = days_left - days, left_at[period]
    return periods.with_columns(left_at=left_at)
