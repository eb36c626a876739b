"""The changes that tracing takes for failures though nothing had failed, and the crews' verdicts on a sample.

The sample is a form such as `fleetram verify` writes, filled in.
"""

from collections import Counter
from typing import Any

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import EQUIPMENT_IDS, HABIT, POSITION, ROUTINE
from fleetram_pipeline.synthetic.clock import instant
from fleetram_pipeline.synthetic.ships import SimulatedShip
from fleetram_schemas.check_codes import JOB_COLUMNS, STRATA, Drawn, fingerprint, seal

# The share of the crews' changes of rated parts that are made as a precaution.
_USUAL_CAUTION = 0.05
_CAUTION = {POSITION["Main diesel engine"]: 0.35, POSITION["High-pressure air compressor"]: 0.3}
_JOBS_ASKED = (50, 25, 15)  # of each class, in the order of STRATA
_UNKNOWN_SHARE = 0.04


def with_precautions(rng: np.random.Generator, work: pl.DataFrame) -> pl.DataFrame:
    """One ship's jobs with `precaution`: the part was sound. Nothing in the records tells such a job from a failure."""
    caution = pl.col("equipment").replace_strict(_CAUTION, default=_USUAL_CAUTION)
    chosen = (pl.col("source") == "non_pms") & (pl.Series(rng.random(len(work))) < caution)
    return work.with_columns(precaution=pl.col("stops_ship").is_not_null() & (chosen | (pl.col("grade") >= HABIT)))


def judged_work(
    rng: np.random.Generator, ship: SimulatedShip, work: pl.DataFrame, orders: pl.DataFrame
) -> pl.DataFrame:
    """Her work with its stratum (null if it used only consumables), her crew's verdict, and its luck in the draw."""
    stops_ship, is_job = pl.col("stops_ship"), pl.col("grade") >= ROUTINE
    emergencies = orders.filter(kind="emergency")["job_id"].implode()
    unplanned = (pl.col("source") == "non_pms") | pl.col("job_id").is_in(emergencies)
    verdict = (
        pl.when(pl.Series(rng.random(len(work)) < _UNKNOWN_SHARE))
        .then(pl.lit("unknown"))
        .when("precaution")
        .then(pl.lit("preventive"))
        .when(stops_ship)
        .then(pl.lit("ship_failure"))
        .when(stops_ship.is_not_null())
        .then(pl.lit("equipment_failure"))
        .when(unplanned)
        .then(pl.lit("unscheduled"))
        .otherwise(pl.lit("preventive"))
    )
    return work.select(
        "source",
        "job_id",
        equipment_id=pl.lit(EQUIPMENT_IDS).gather(pl.col("equipment")),
        ship_class=pl.lit(ship.ship_class),
        day=instant("at").dt.date(),
        stratum=pl.when(stops_ship).then(0).when(stops_ship.is_not_null()).then(1).when(is_job).then(2),
        verdict=verdict,
        luck=pl.Series(rng.random(len(work))),
    )


class Sample:
    """The luckiest jobs of each stratum, among all the ships that have been added."""

    def __init__(self) -> None:
        self._sizes: Counter[tuple[str, int | None]] = Counter()
        self._last_days: list[pl.DataFrame] = []
        self._luckiest: list[pl.DataFrame] = []

    def add(self, work: pl.DataFrame) -> None:
        self._sizes.update(work.select("ship_class", "stratum").iter_rows())
        jobs = work.drop_nulls("stratum")
        self._last_days.append(jobs.group_by("ship_class").agg(pl.col("day").max()))
        self._luckiest.append(_luckiest(jobs))

    def form(self) -> pl.DataFrame:
        """The rows of `verifications`."""
        chosen = _luckiest(pl.concat(self._luckiest))
        codes = pl.Series([self._check_code(job) for job in chosen.iter_rows(named=True)])
        return chosen.select(*JOB_COLUMNS, "verdict", draw=1, sample_jobs=pl.len(), check_code=codes).sort("check_code")

    def _check_code(self, job: dict[str, Any]) -> str:
        ship_class, ids = job["ship_class"], [job[name] for name in JOB_COLUMNS]
        sizes = tuple(self._sizes[ship_class, stratum] for stratum in range(len(STRATA)))
        work = sum(sizes) + self._sizes[ship_class, None]
        last_day = max(pl.concat(self._last_days).filter(ship_class=ship_class)["day"])
        return seal(Drawn(fingerprint(ids), job["stratum"], sizes, work, last_day), ids)


def _luckiest(jobs: pl.DataFrame) -> pl.DataFrame:
    turn = pl.col("luck").rank("ordinal").over("ship_class", "stratum")
    return jobs.filter(turn <= pl.lit(pl.Series(_JOBS_ASKED)).gather(pl.col("stratum")))
