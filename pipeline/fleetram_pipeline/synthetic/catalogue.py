"""The equipment of the two classes, and the parts that fit it."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.names import CONSUMABLE_NOUNS, MACHINES, PART_NOUNS

DESTROYER, FRIGATE = CLASSES = ("DX", "FX")

# A part's grade is its answer in the crews' survey. The last two are for the parts in HABITS alone.
CONSUMABLE, ROUTINE, EQUIPMENT_F3, EQUIPMENT_F2, EQUIPMENT_F1, SHIP_F3, SHIP_F2, SHIP_F1, HABIT, SHIP_HABIT = range(10)
CRITICALITY = pl.Series(["consumable", "routine", *["equipment"] * 3, *["ship"] * 3, "equipment", "ship"])
IMPACT = pl.Series([None, None, "F3", "F2", "F1", "F3", "F2", "F1", "F3", "F2"])
GRADES = len(CRITICALITY)

# Equipment whose crews change one part every so many days without a PMS card. The survey takes those changes
# for failures, and so must tracing: only their regularity gives them away.
HABITS = {"Fuel oil purifier": (HABIT, 90), "Air conditioning plant": (HABIT, 120), "Steering gear": (SHIP_HABIT, 180)}

EQUIPMENT_IDS = pl.Series([f"EQ{number:03}" for number in range(1, len(MACHINES) + 1)])
POSITION = {machine.name: position for position, machine in enumerate(MACHINES)}
VITAL = np.array([machine.vital for machine in MACHINES])

_CONSUMABLES = 400
_COMMON_PER_GRADE = 12


@dataclass(frozen=True)
class Catalogue:
    """Equipment and parts are known by position: in `MACHINES`, and in `parts`."""

    shares: dict[str, np.ndarray]  # by class, each equipment's share of the failures
    parts: pl.DataFrame  # part_id, name, name_ko, grade, rated, repair_hours, unit_price, lead_days
    fits: pl.DataFrame  # equipment, grade, rank, part, chance (among that equipment's parts of that grade)
    ladder: np.ndarray  # each fit's pool number plus its cumulative chance, so one search serves every pool

    def draw_equipment(self, rng: np.random.Generator, ship_class: str, count: int) -> np.ndarray:
        """Equipment for everyday work, which is spread more evenly than failures are."""
        weights = np.sqrt(self.shares[ship_class])
        return rng.choice(len(weights), count, p=weights / weights.sum())

    def draw_parts(self, rng: np.random.Generator, equipment: np.ndarray, grade: np.ndarray) -> np.ndarray:
        """One part of each given grade for each given equipment."""
        pool = np.where(grade == CONSUMABLE, 0, equipment * GRADES + grade)
        # The margin keeps rounding from reaching into a neighbouring pool.
        found = np.searchsorted(self.ladder, pool + rng.uniform(1e-9, 1 - 1e-9, len(pool)))
        return self.fits["part"].to_numpy()[found]


@cache
def build_catalogue() -> Catalogue:
    """The one catalogue. It ignores the fleet's seed: other seeds are other histories of the same designs."""
    rng = np.random.default_rng(2006)
    shares = {ship_class: _shares(rng) for ship_class in CLASSES}
    fits = _fits(rng, np.maximum(*shares.values()))
    ladder = fits.select(
        pl.col("equipment") * GRADES + pl.col("grade") + pl.col("chance").cum_sum().over("equipment", "grade")
    )
    return Catalogue(shares, _parts(rng, fits), fits, ladder.to_series().to_numpy())


def _shares(rng: np.random.Generator) -> np.ndarray:
    major = np.array([machine.share for machine in MACHINES]) / 100
    minor = np.where(major > 0, 0, rng.lognormal(0, 0.6, len(MACHINES)))
    return major + minor / minor.sum() * (1 - major.sum())


def _fits(rng: np.random.Generator, shares: np.ndarray) -> pl.DataFrame:
    """Which part fits where. Consumables fit anything, and are kept once, under the first equipment."""
    sizes = np.ceil(np.outer(np.sqrt(shares / shares.mean()), [0, 4, 8, 2.5, 1, 1, 1.5, 3, 0, 0])).astype(int)
    sizes[~VITAL, SHIP_F3:] = 0
    sizes[0, CONSUMABLE] = _CONSUMABLES
    for name, (habit_grade, _) in HABITS.items():
        sizes[POSITION[name], habit_grade] = 1
    equipment, grade = np.divmod(np.repeat(np.arange(sizes.size), sizes.ravel()), GRADES)
    fits = pl.DataFrame(
        {
            "equipment": equipment,
            "grade": grade,
            "electrical": np.array([machine.electrical for machine in MACHINES])[equipment],
            "common": rng.integers(_COMMON_PER_GRADE, size=len(grade)),
        }
    ).with_columns(rank=pl.int_range(pl.len()).over("equipment", "grade"))
    weight = (pl.col("rank") + 1.0) ** -1.2
    # The third part of each pool is a standard item that other equipment uses too.
    standard = (pl.col("rank") == 2) & (pl.col("grade") != CONSUMABLE)
    standard_item = (pl.col("common") * GRADES + pl.col("grade")) * 2 + pl.col("electrical")
    identity = pl.when(standard).then(-1 - standard_item).otherwise(pl.int_range(pl.len()))
    return fits.with_columns(
        chance=weight / weight.sum().over("equipment", "grade"), part=identity.rank("dense").cast(pl.Int64) - 1
    ).drop("common")


def _parts(rng: np.random.Generator, fits: pl.DataFrame) -> pl.DataFrame:
    parts = fits.unique("part", keep="first").sort("part")
    count, grade = len(parts), parts["grade"].to_numpy()
    tier = np.where(grade >= HABIT, 0, np.digitize(grade, [EQUIPMENT_F3, SHIP_F3]))
    price = np.where(grade == CONSUMABLE, 4, np.array([35, 280, 3200])[tier]) * rng.lognormal(0, 0.8, count)
    hours = np.array([0.8, 1.5, 2.2])[tier] * rng.lognormal(0, 0.5, count)
    return _names(rng, grade, tier, parts["electrical"].to_numpy()).with_columns(
        part_id=_stock_numbers(rng, count),
        grade=grade,
        # Only routine parts miss the survey: an unrated part counts as routine, so no failure is hidden.
        rated=(grade != ROUTINE) | (rng.random(count) > 0.08),
        repair_hours=pl.Series(np.where(grade == CONSUMABLE, np.nan, np.ceil(hours * 4) / 4), nan_to_null=True),
        unit_price=price.round(2),
        lead_days=np.array([3.0, 4.2, 5.5])[tier] * rng.lognormal(0, 0.45, count),
    )


def _names(rng: np.random.Generator, grade: np.ndarray, tier: np.ndarray, electrical: np.ndarray) -> pl.DataFrame:
    nouns = np.empty((len(grade), 2), dtype=object)
    groups = [((electrical == trade) & (tier == level), words) for (trade, level), words in PART_NOUNS.items()]
    groups += [(grade >= HABIT, PART_NOUNS[False, 0][:1]), (grade == CONSUMABLE, CONSUMABLE_NOUNS)]
    for members, words in groups:
        nouns[members] = rng.choice(np.array(words), members.sum())
    model = " " + pl.Series(rng.choice(list("ABCDHKMPRT"), len(grade))) + "-"
    model += pl.Series(rng.integers(100, 1000, len(grade))).cast(pl.String)
    name, name_ko = (pl.Series(column.astype(str)) + model for column in nouns.T)
    return pl.DataFrame({"name": name, "name_ko": name_ko})


def _stock_numbers(rng: np.random.Generator, count: int) -> pl.Series:
    """Nine characters. Imported items start with zeros and local ones may hold a letter, which tempts spreadsheets."""
    prefix = rng.choice(["000", "001", "002", "010", "012", "121", "145", "371", "375", "37A", "37B"], count)
    serial = rng.choice(1_000_000, count, replace=False)
    return pl.Series(prefix) + pl.Series(serial).cast(pl.String).str.zfill(6)
