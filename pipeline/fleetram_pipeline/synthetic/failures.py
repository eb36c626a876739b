"""What really broke, when, and who mended it. The records are derived from this."""

from functools import cache

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import (
    DESTROYER,
    EQUIPMENT_F3,
    FRIGATE,
    POSITION,
    SHIP_F3,
    VITAL,
    Catalogue,
)
from fleetram_pipeline.synthetic.clock import DAY, DAYS, END, HOUR, working_minutes
from fleetram_pipeline.synthetic.names import MACHINES
from fleetram_pipeline.synthetic.ships import FIRST_BLOCK, SimulatedShip, age_curve

# The power law's shape where it is not 1. Only the frigates improve: it shows in young ships, and no destroyer is one.
BETAS = {
    (DESTROYER, "Diesel generator"): 2.5,
    (DESTROYER, "High-pressure air compressor"): 3.0,
    (FRIGATE, "Diesel generator"): 2.0,
    (FRIGATE, "High-pressure air compressor"): 2.5,
    (FRIGATE, "Auxiliary boiler"): 2.2,
    (FRIGATE, "Fire pump"): 3.0,
    (FRIGATE, "Reverse osmosis plant"): 0.5,
    (FRIGATE, "Sewage treatment plant"): 0.5,
    (FRIGATE, "Combat system console"): 0.5,
}
_CLASS_FAILURES = {DESTROYER: 2_430, FRIGATE: 4_950}
_SIX_YEARS_HOURS = 20_800
_STOPS_SHIP = 0.345  # of the failures of vital equipment


def draw_failures(
    rng: np.random.Generator, catalogue: Catalogue, ship: SimulatedShip, legs: pl.DataFrame, periods: pl.DataFrame
) -> pl.DataFrame:
    """Her failures: equipment, grade (of the part that broke), at, period (null if the crew mended it), stops_ship."""
    minutes, ages = age_curve(ship, legs)
    equipment, age = _power_law(rng, catalogue, ship.ship_class, ages[0], ages[-1])
    at = np.minimum(np.interp(age, ages, minutes).astype(int), END - 1)
    critical = VITAL[equipment] & (rng.random(len(at)) < _STOPS_SHIP * ship.fragility)
    grade = np.where(
        critical,
        SHIP_F3 + rng.choice(3, len(at), p=[0.09, 0.25, 0.66]),
        EQUIPMENT_F3 + rng.choice(3, len(at), p=[0.775, 0.16, 0.065]),
    )
    planned = rng.random(len(at)) < np.where(critical, 0.1, 0.67)
    period = np.where(planned, _nearest_planned(periods, age, minutes, ages), -1)
    stops_ship = critical & ~planned
    _send_to_emergency(periods, at, stops_ship, period)
    at[period >= 0] = minutes_in_yard(rng, periods, period[period >= 0])
    failures = pl.DataFrame(
        {"equipment": equipment, "grade": grade, "at": at, "period": period, "stops_ship": stops_ship}
    )
    return failures.with_columns(pl.col("period").replace(-1, None))


def minutes_in_yard(rng: np.random.Generator, periods: pl.DataFrame, period: np.ndarray) -> np.ndarray:
    """A random working minute of each given period."""
    first_day, last_day = (periods[end].to_numpy()[period] // DAY for end in ("entered_at", "left_at"))
    return rng.integers(first_day, last_day + 1) * DAY + rng.integers(8 * HOUR, 17 * HOUR, len(period))


@cache
def _shapes(ship_class: str) -> tuple[np.ndarray, np.ndarray]:
    """Each equipment's β, and the failures that λ = 1 would give the whole class over its usual hours."""
    beta = np.array([BETAS.get((ship_class, machine.name), 1.0) for machine in MACHINES])
    exposure = np.zeros(len(beta))
    for ship in FIRST_BLOCK:
        if ship.ship_class == ship_class:
            exposure += (ship.prior_hours + _SIX_YEARS_HOURS * ship.presence) ** beta - ship.prior_hours**beta
    return beta, exposure


def _power_law(
    rng: np.random.Generator, catalogue: Catalogue, ship_class: str, start: float, end: float
) -> tuple[np.ndarray, np.ndarray]:
    """Equipment and ship's age at each failure, in order of age. Given their number, age^β is uniform."""
    beta, exposure = _shapes(ship_class)
    scale = _CLASS_FAILURES[ship_class] * catalogue.shares[ship_class] / exposure
    equipment = np.repeat(np.arange(len(beta)), rng.poisson(scale * (end**beta - start**beta)))
    shape = beta[equipment]
    age = rng.uniform(start**shape, end**shape) ** (1 / shape)
    order = np.argsort(age, kind="stable")
    return equipment[order], age[order]


def _nearest_planned(periods: pl.DataFrame, age: np.ndarray, minutes: np.ndarray, ages: np.ndarray) -> np.ndarray:
    """The planned period nearest in age: the defect was carried to it, or found there before it showed.

    Always taking the next one would make every equipment look a little as if it wore out.
    """
    planned = np.flatnonzero(periods["kind"] != "emergency")
    period_age = np.interp(periods["entered_at"].to_numpy()[planned], minutes, ages)
    return planned[np.searchsorted((period_age[:-1] + period_age[1:]) / 2, age)]


def _send_to_emergency(periods: pl.DataFrame, at: np.ndarray, stops_ship: np.ndarray, period: np.ndarray) -> None:
    """Give each emergency opening, in `period`, the last ship failure of the voyage before it, if there was one."""
    openings = np.flatnonzero(periods["kind"] == "emergency")
    candidates = np.flatnonzero(stops_ship)
    last = np.searchsorted(at[candidates], periods["entered_at"].to_numpy()[openings]) - 1
    used = (last >= 0) & (at[candidates[last]] >= periods["sailed_at"].to_numpy()[openings])
    period[candidates[last[used]]] = openings[used]


_REPORTS = pl.DataFrame(
    [
        ("Combat system console", "software", "inherent", "Track display froze; software reloaded"),
        ("Propulsion control system", "software", "inherent", "Controller restarted itself; patch installed"),
        ("Data link signal processor", "software", "inherent", "Link dropped under load; settings restored"),
        ("Air search radar signal processor", "contractor", "inherent", "Maker exchanged a module under warranty"),
        ("Gas turbine", "contractor", "inherent", "Maker recalibrated the fuel control"),
        ("Close-in weapon system", "contractor", "inherent", "Maker realigned the tracking servo"),
        ("Gyrocompass", "contractor", "inherent", "Heading drifted; maker exchanged the sensor"),
        ("Reduction gear", "contractor", "human", "Clutch engaged at the wrong speed; maker repaired it"),
    ],
    schema=["name", "origin", "cause", "description"],
    orient="row",
).with_columns(equipment=pl.col("name").replace_strict(POSITION))


def draw_reported(rng: np.random.Generator, ship: SimulatedShip) -> pl.DataFrame:
    """Her failures that used no navy part, so that only a report tells of them."""
    count = round(5 * ship.presence)
    failed_at = np.sort(working_minutes(rng, ship.first_day, DAYS - 40, count))
    repair_hours = rng.integers(2, 13, count) / 2
    restored_at = failed_at + (repair_hours * HOUR).astype(int) + rng.integers(HOUR, 4 * DAY, count)
    stops_ship = rng.random(count) < 0.2
    if ship.underreported_year:
        # One report in each block of ships is still open when the records end.
        failed_at[-1], restored_at[-1], repair_hours[-1], stops_ship[-1] = END - 9 * DAY + 10 * HOUR, -1, np.nan, False
    return _REPORTS[rng.choice(len(_REPORTS), count, replace=False)].with_columns(
        report_id=pl.format("FR-{}", pl.int_range(1, count + 1).cast(pl.String).str.zfill(3)),
        failed_at=failed_at,
        restored_at=pl.Series(restored_at).replace(-1, None),
        repair_hours=pl.Series(repair_hours, nan_to_null=True),
        level=pl.Series(np.where(stops_ship, "ship", "equipment")),
        impact=pl.Series(np.where(stops_ship, "F1", rng.choice(["F2", "F3"], count))),
    )
