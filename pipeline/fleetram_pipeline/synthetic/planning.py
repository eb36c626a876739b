"""What was planned and what it cost: targets, yard plans, labour, and two PMS tasks that go with failures.

All of it is drawn after the failures and apart from them, so it moves none.
"""

import numpy as np
import polars as pl

from fleetram_pipeline.synthetic.catalogue import DESTROYER, EQUIPMENT_IDS, FRIGATE, POSITION
from fleetram_pipeline.synthetic.clock import DAY, DAYS, HOUR
from fleetram_pipeline.synthetic.ships import SimulatedShip

_LABOUR_RATE = 38
_TASK_INTERVAL_DAYS, _DAYS_AFTER = 120, 30
# Each task's equipment, description, hours, and how many times the usual rate of failures it is placed before.
TASKS = {
    "MRC-11": ("Diesel generator", "Strip and rebuild the fuel injectors", 16.0, 2),
    "MRC-12": ("Main diesel engine", "Flush the cooling circuit", 6.0, 1 / 3),
}


def targets() -> pl.DataFrame:
    generator = EQUIPMENT_IDS[POSITION["Diesel generator"]]
    rows = [
        ("ao", 0.75, None, None, "requirement"),
        ("mtbf_hours", 120, DESTROYER, None, "requirement"),
        ("mtbf_hours", 100, FRIGATE, None, "requirement"),
        ("mttr_hours", 6, None, None, "requirement"),
        ("mldt_hours", 48, None, None, "requirement"),
        ("mtbf_hours", 600, None, generator, "prediction"),
    ]
    return pl.DataFrame(rows, schema=["measure", "value", "ship_class", "equipment_id", "basis"], orient="row")


def with_plans(rng: np.random.Generator, periods: pl.DataFrame) -> pl.DataFrame:
    """Most planned periods run a little over. An emergency has no plan."""
    days = ((periods["left_at"] - periods["entered_at"]) // DAY).to_numpy()
    late = np.round(days * rng.normal(0.1, 0.12, len(days))).astype(int)
    planned = pl.col("left_at") - pl.Series(late * DAY)
    return periods.with_columns(planned_left_at=pl.when(pl.col("kind") != "emergency").then(planned))


def with_labour(rng: np.random.Generator, orders: pl.DataFrame) -> pl.DataFrame:
    hours = pl.col("repair_hours") * pl.Series(rng.integers(1, 4, len(orders)))
    return orders.with_columns(labour_hours=hours, labour_cost=hours * _LABOUR_RATE)


def planted_tasks(
    rng: np.random.Generator, ship: SimulatedShip, legs: pl.DataFrame, failures: pl.DataFrame
) -> pl.DataFrame:
    """PMS records with no parts. In each interval, the days whose next 30 fit the task best are the likeliest."""
    days = legs["days"].to_numpy()
    hours = np.repeat(legs["hours"].to_numpy() / days, days)
    records = []
    for task_id, (name, description, repair_hours, factor) in TASKS.items():
        own = failures.filter(pl.col("period").is_null(), equipment=POSITION[name])
        counts = np.bincount(own["at"].to_numpy() // DAY, minlength=DAYS)[ship.first_day : DAYS]
        expected = _sums_after(hours) * counts.sum() / hours.sum()
        # The Poisson likelihood of `factor` times the usual rate, over that of the usual rate.
        odds = factor ** _sums_after(counts) * np.exp((1 - factor) * expected)
        for start in range(0, len(odds) - _TASK_INTERVAL_DAYS, _TASK_INTERVAL_DAYS):
            chances = odds[start : start + _TASK_INTERVAL_DAYS]
            day = ship.first_day + start + rng.choice(len(chances), p=chances / chances.sum())
            records.append((POSITION[name], int(day) * DAY + 9 * HOUR, repair_hours, description, task_id))
    columns = ["equipment", "at", "repair_hours", "description", "task_id"]
    job_id = "P7" + pl.int_range(1, pl.len() + 1).cast(pl.String).str.zfill(5)
    return pl.DataFrame(records, schema=columns, orient="row").with_columns(job_id=job_id)


def _sums_after(daily: np.ndarray) -> np.ndarray:
    so_far = np.cumsum(daily, dtype=float)
    return so_far[np.minimum(np.arange(len(daily)) + _DAYS_AFTER, len(daily) - 1)] - so_far
