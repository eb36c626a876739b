"""Who stocks which parts, and the requisitions of the last two years."""

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import CLASSES, CONSUMABLE, POSITION, SHIP_F1, SHIP_F3, Catalogue
from fleetram_pipeline.synthetic.clock import DAY, DAYS, END, HOUR, day_number, working_minutes
from fleetram_pipeline.synthetic.ships import DEPOT, EAST_YARD, FACILITIES, WEST_YARD, SimulatedShip

_FIRST_DAY = day_number("2010-01-01")
_FACILITY_REQUISITIONS = {EAST_YARD: 2_900, WEST_YARD: 4_900, DEPOT: 56_000}
_SHIP_REQUISITIONS = 1_100
_SHIP_LEAD = 1.7  # a ship waits this many times as long as a yard
# Each class's allowance list lacks the ship-critical part that fails most on these.
_OVERSIGHTS = ("Diesel generator", "Main diesel engine")


def _demand(catalogue: Catalogue) -> np.ndarray:
    """Roughly how much each part is used, adding up to 1."""
    equipment, grade, part, chance = (catalogue.fits[c].to_numpy() for c in ("equipment", "grade", "part", "chance"))
    share = np.where(grade == CONSUMABLE, 1, np.mean(list(catalogue.shares.values()), axis=0)[equipment])
    by_grade = np.array([30, 10, 26, 2, 0.7, 0.4, 1, 2.2, 20, 10])
    demand = np.bincount(part, share * by_grade[grade] * chance)
    return demand / demand.sum()


class Supply:
    """The stock lists, one for each class and facility. Like the catalogue, they are the same for every seed."""

    def __init__(self, catalogue: Catalogue) -> None:
        rng = np.random.default_rng(2010)
        self._demand = _demand(catalogue)
        self._lead_days = catalogue.parts["lead_days"].to_numpy()
        grade = catalogue.parts["grade"].to_numpy()
        popularity = np.argsort(np.argsort(self._demand, kind="stable"), kind="stable") / len(grade)
        aboard = np.interp(popularity + 0.3 * (grade >= SHIP_F3), [0, 0.3, 0.6, 0.85], [0.4, 0.8, 0.96, 1])
        chances = dict.fromkeys(CLASSES, aboard) | dict.fromkeys(FACILITIES, 0.2 + 0.7 * popularity)
        depth = np.ceil(np.sqrt(self._demand * 3_000)).astype(int)
        self._stock = {holder: depth * (rng.random(len(grade)) < chance) for holder, chance in chances.items()}
        overlooked = catalogue.fits.filter(
            pl.col("equipment").is_in([POSITION[name] for name in _OVERSIGHTS]), grade=SHIP_F1, rank=0
        )
        for ship_class in CLASSES:
            self._stock[ship_class][overlooked["part"].to_numpy()] = 0

    def stock_list(self, holder: str) -> pl.DataFrame:
        """The part and quantity of everything that a class or a facility holds."""
        part = np.flatnonzero(self._stock[holder])
        return pl.DataFrame({"part": part, "quantity": self._stock[holder][part]})

    def ship_requisitions(self, rng: np.random.Generator, ship: SimulatedShip, used: pl.DataFrame) -> pl.DataFrame:
        """Her own, and those that yards raised for her jobs: a part not in stock arrives just before it is fitted."""
        lines = used.filter(pl.col("at") >= _FIRST_DAY * DAY, pl.col("grade") != CONSUMABLE)
        holder = lines["facility_id"].fill_null(ship.ship_class).to_numpy()
        part = lines["part"].to_numpy()
        stocked = np.any([(holder == name) & (stock[part] > 0) for name, stock in self._stock.items()], axis=0)
        received_at = lines["at"].to_numpy() - rng.integers(5, HOUR, len(lines))
        lead = self._lead_minutes(rng, part, np.where(holder == ship.ship_class, _SHIP_LEAD, 1))
        for_jobs = lines.select(
            "part",
            "quantity",
            "job_id",
            requester_id=pl.col("facility_id").fill_null(ship.ship_id),
            requested_at=received_at - lead,
            received_at=received_at,
            ship_id=pl.lit(ship.ship_id),
        ).filter(pl.Series(~stocked), pl.col("requested_at") >= _FIRST_DAY * DAY)
        return pl.concat([for_jobs, self._restock(rng, ship.ship_id, _SHIP_REQUISITIONS, _SHIP_LEAD)], how="diagonal")

    def facility_requisitions(self, rng: np.random.Generator) -> pl.DataFrame:
        """What the yards and the depot order for their shelves, to serve nine ships."""
        return pl.concat([self._restock(rng, name, count, 1) for name, count in _FACILITY_REQUISITIONS.items()])

    def _restock(self, rng: np.random.Generator, requester: str, usual_count: int, slowness: float) -> pl.DataFrame:
        count = rng.poisson(usual_count)
        # Much-used parts are ordered in batches, so orders are less skewed than use.
        weights = self._demand**0.7
        part = rng.choice(len(weights), count, p=weights / weights.sum())
        requested_at = working_minutes(rng, _FIRST_DAY, DAYS, count)
        received_at = requested_at + self._lead_minutes(rng, part, slowness)
        return pl.DataFrame(
            {"part": part, "quantity": rng.geometric(0.4, count), "requested_at": requested_at}
        ).with_columns(
            requester_id=pl.lit(requester),
            received_at=pl.when(pl.Series(received_at < END)).then(pl.Series(received_at)),
        )

    def _lead_minutes(self, rng: np.random.Generator, part: np.ndarray, slowness: np.ndarray | float) -> np.ndarray:
        spread = 0.7
        luck = rng.lognormal(-(spread**2) / 2, spread, len(part))
        return (self._lead_days[part] * slowness * luck * DAY).astype(int) + HOUR
