"""One ship's consumption lines: those that her jobs used, and those that cleaning must remove.

Every frame has source, job_id, equipment, part, quantity, at and status.
"""

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import CONSUMABLE, EQUIPMENT_F3, HABIT, ROUTINE, SHIP_F1, Catalogue
from fleetram_pipeline.synthetic.clock import DAY, DAYS, END, HOUR, day_number, working_minutes
from fleetram_pipeline.synthetic.ships import SimulatedShip

COLUMNS = ("source", "job_id", "equipment", "part", "quantity", "at", "status")


def used_lines(rng: np.random.Generator, catalogue: Catalogue, jobs: pl.DataFrame) -> pl.DataFrame:
    """A line for the part that decides each job, then some for parts that are no worse, and for consumables."""
    jobs = jobs.filter(pl.col("grade").is_not_null())
    worst, source = jobs["grade"].to_numpy(), jobs["source"]
    failed = (worst >= EQUIPMENT_F3) & (worst < HABIT)
    in_yard, in_pms = (source == "yard").to_numpy(), (source == "pms").to_numpy()
    more_parts = np.select([failed & in_yard, failed, in_pms, worst == ROUTINE], [5.6, 1.9, 0.7, 0.3], 0)
    more_consumables = np.select([worst >= HABIT, in_pms], [0, 0.6], 1.55)
    job = np.repeat(np.arange(len(jobs)), rng.poisson(more_parts))
    lesser = rng.choice([EQUIPMENT_F3, ROUTINE], len(job), p=[0.9, 0.1])
    grade = np.where(rng.random(len(job)) < 0.15, worst[job], np.minimum(lesser, worst[job]))
    sundry = np.repeat(np.arange(len(jobs)), rng.poisson(more_consumables))
    followers = jobs[np.append(job, sundry)].with_columns(grade=np.append(grade, np.full(len(sundry), CONSUMABLE)))
    booked_at = pl.col("at") + pl.Series(rng.integers(0, HOUR, len(followers)))
    lines = pl.concat([jobs, followers.with_columns(at=pl.min_horizontal(booked_at, END - 1))])
    lines = _with_parts(rng, catalogue, lines).with_columns(status=pl.lit("complete"))
    return lines.unique(["source", "job_id", "part"], keep="first", maintain_order=True)


def stray_lines(rng: np.random.Generator, catalogue: Catalogue, ship: SimulatedShip) -> pl.DataFrame:
    """Lines that would pass for failures if they were not cleaned away. Each kind has job numbers of its own."""

    def batch(
        prefix: str, source: str, count: float, status: str = "complete", days: tuple[int, int] = (ship.first_day, DAYS)
    ) -> pl.DataFrame:
        size = rng.poisson(count)
        lines = pl.DataFrame(
            {
                "equipment": catalogue.draw_equipment(rng, ship.ship_class, size),
                "grade": rng.choice([CONSUMABLE, ROUTINE, EQUIPMENT_F3], size, p=[0.5, 0.15, 0.35]),
                "at": np.sort(working_minutes(rng, *days, size)),
            }
        )
        job_id = prefix + pl.int_range(1, size + 1).cast(pl.String).str.zfill(5)
        lines = lines.with_columns(source=pl.lit(source), job_id=job_id, status=pl.lit(status))
        return _with_parts(rng, catalogue, lines)

    drawn_in_error = batch("J5", "non_pms", 70 * ship.presence, days=(ship.first_day, DAYS - 10))
    batches = [
        batch("W9", "yard", 950 * ship.presence),
        batch("J7", "non_pms", 1_050 * ship.presence, "open"),
        batch("J6", "non_pms", 750 * ship.presence, "cancelled"),
        drawn_in_error,
        drawn_in_error.with_columns(-pl.col("quantity"), pl.col("at") + rng.integers(1, 10, len(drawn_in_error)) * DAY),
    ]
    if (first_day := day_number(ship.in_service_on)) < 0:
        daily = {("W8", "yard"): 1.9, ("J8", "non_pms"): 2.75, ("P8", "pms"): 0.2}
        batches += [batch(*kind, -first_day * rate, days=(first_day, 0)) for kind, rate in daily.items()]
    if ship.mistyped:
        batches.append(_awaited(rng, catalogue))
    return pl.concat([lines.select(COLUMNS) for lines in batches])


def _awaited(rng: np.random.Generator, catalogue: Catalogue) -> pl.DataFrame:
    """A ship-critical generator part that has not come when the records end."""
    line = pl.DataFrame({"equipment": [0], "grade": [SHIP_F1], "at": working_minutes(rng, DAYS - 6, DAYS, 1)})
    line = line.with_columns(source=pl.lit("non_pms"), job_id=pl.lit("J400001"), status=pl.lit("open"))
    return _with_parts(rng, catalogue, line)


def partial_returns(rng: np.random.Generator, used: pl.DataFrame) -> pl.DataFrame:
    """One left-over piece handed back from some lines of several, which leaves their jobs as they were."""
    spare = used.filter(pl.col("quantity") > 1, pl.col("at") < END - DAY, pl.Series(rng.random(len(used)) < 0.01))
    return spare.with_columns(quantity=pl.lit(-1, pl.Int64), at=pl.col("at") + DAY).select(COLUMNS)


def _with_parts(rng: np.random.Generator, catalogue: Catalogue, lines: pl.DataFrame) -> pl.DataFrame:
    grade = lines["grade"].to_numpy()
    return lines.with_columns(
        part=catalogue.draw_parts(rng, lines["equipment"].to_numpy(), grade),
        quantity=rng.geometric(np.where(grade == CONSUMABLE, 0.2, 0.85)),
    )
