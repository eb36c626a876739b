"""One ship's numbered paperwork: the jobs that mended her failures, among the far greater everyday work.

Every frame has job_id, source, equipment, at and grade: that of the job's worst part, null if it used none.
"""

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import CONSUMABLE, HABITS, POSITION, ROUTINE, SHIP_HABIT, Catalogue
from fleetram_pipeline.synthetic.clock import DAY, DAYS, HOUR, working_minutes
from fleetram_pipeline.synthetic.failures import minutes_in_yard
from fleetram_pipeline.synthetic.ships import SimulatedShip

_YARD_TASKS = pl.Series(["Inspect", "Clean and test", "Calibrate", "Preserve and paint", "Align", "Load test"])
_PMS_TASKS = pl.Series(["Visual check", "Lubricate", "Running test", "Clean", "Take readings", "Check fastenings"])


def crew_jobs(
    rng: np.random.Generator, catalogue: Catalogue, ship: SimulatedShip, failures: pl.DataFrame
) -> pl.DataFrame:
    """Work outside PMS, of which only the parts lines will be seen."""
    count = rng.poisson(1_250 * ship.presence)
    chores = pl.DataFrame(
        {
            "equipment": catalogue.draw_equipment(rng, ship.ship_class, count),
            "grade": np.where(rng.random(count) < 0.26, ROUTINE, CONSUMABLE),
            "at": working_minutes(rng, ship.first_day, DAYS, count),
        }
    )
    habits = [_habit(rng, ship, name, grade, days) for name, (grade, days) in HABITS.items()]
    return _numbered([failures.filter(pl.col("period").is_null()), chores, *habits], "non_pms", "J")


def _habit(rng: np.random.Generator, ship: SimulatedShip, name: str, grade: int, interval_days: int) -> pl.DataFrame:
    due = np.arange(ship.first_day + rng.integers(3, interval_days), DAYS - 3, interval_days)
    at = due * DAY + working_minutes(rng, -2, 3, len(due))
    return pl.DataFrame(
        {"equipment": POSITION[name], "grade": grade, "at": at, "stops_ship": grade == SHIP_HABIT},
        schema_overrides={"equipment": pl.Int64, "grade": pl.Int64},
    )


def yard_jobs(
    rng: np.random.Generator, catalogue: Catalogue, ship: SimulatedShip, failures: pl.DataFrame, periods: pl.DataFrame
) -> pl.DataFrame:
    """Work orders, each inside a yard period."""
    count = rng.poisson(11_870 * ship.presence)
    length = ((periods["left_at"] - periods["entered_at"]) * (periods["kind"] != "emergency")).to_numpy()
    period = rng.choice(len(periods), count, p=length / length.sum())
    upkeep = pl.DataFrame(
        {
            "equipment": catalogue.draw_equipment(rng, ship.ship_class, count),
            "grade": pl.Series(rng.choice([ROUTINE, CONSUMABLE, -1], count, p=[0.003, 0.047, 0.95])).replace(-1, None),
            "at": minutes_in_yard(rng, periods, period),
            "period": period,
            "description": _YARD_TASKS.gather(rng.integers(len(_YARD_TASKS), size=count)),
        }
    )
    repairs = failures.filter(pl.col("period").is_not_null()).with_columns(description=pl.lit("Repair defect"))
    orders = _numbered([repairs, upkeep], "yard", "W")
    orders = orders.hstack(periods[orders["period"]])
    hours = np.ceil(rng.lognormal(1.2, 0.6, len(orders)) * 2) / 2
    closed_at = pl.col("at") + pl.Series((hours * HOUR).astype(int) + rng.integers(0, 2 * DAY, len(orders)))
    return orders.with_columns(
        opened_at=pl.max_horizontal("entered_at", pl.col("at") - pl.Series(rng.integers(0, 3 * DAY, len(orders)))),
        closed_at=pl.min_horizontal("left_at", closed_at),
        # Yards do not always book their hours.
        repair_hours=pl.Series(np.where(rng.random(len(orders)) < 0.1, np.nan, hours), nan_to_null=True),
    )


def pms_jobs(rng: np.random.Generator, catalogue: Catalogue, ship: SimulatedShip) -> pl.DataFrame:
    """Planned checks, of which very few use a part."""
    count = rng.poisson(55_800 * ship.presence)
    checks = pl.DataFrame(
        {
            "equipment": catalogue.draw_equipment(rng, ship.ship_class, count),
            "grade": pl.Series(np.where(rng.random(count) < 0.0056, ROUTINE, -1)).replace(-1, None),
            "at": np.sort(working_minutes(rng, ship.first_day, DAYS, count)),
            "repair_hours": rng.integers(1, 9, count) / 4,
            "description": _PMS_TASKS.gather(rng.integers(len(_PMS_TASKS), size=count)),
        }
    )
    return _numbered([checks], "pms", "P")


def _numbered(frames: list[pl.DataFrame], source: str, prefix: str) -> pl.DataFrame:
    serial = pl.int_range(1, pl.len() + 1).cast(pl.String).str.zfill(6)
    jobs = pl.concat(frames, how="diagonal").sort("at", maintain_order=True)
    return jobs.with_columns(job_id=prefix + serial, source=pl.lit(source))
