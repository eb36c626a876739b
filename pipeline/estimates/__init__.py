"""Fill the tables of statistics: SQL models give the samples, and `pipeline.stats` does the arithmetic."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import polars as pl

from pipeline import models
from pipeline.estimates.durations import ao_intervals, repair_times, waits
from pipeline.estimates.failures import failure_statistics
from pipeline.warehouse.connection import Database
from schemas.settings import Settings


@contextmanager
def estimating(db: Database, settings: Settings) -> Iterator[None]:
    """The arithmetic is done on another thread while the block runs. The tables are filled when it ends."""
    models.build(db, models.SAMPLES)
    names = (name.rpartition("/")[2] for name in models.SAMPLES)
    samples = {name: db.sql(f"FROM {name}").pl() for name in names}
    with ThreadPoolExecutor(1) as beside:
        tables = beside.submit(_statistics, samples, settings)
        yield
        for name, rows in tables.result().items():
            models.store(db, name, rows)


def _statistics(samples: dict[str, pl.DataFrame], settings: Settings) -> dict[str, pl.DataFrame]:
    subjects, failures = samples["subjects"].sort("subject"), samples["subject_failures"]
    return {
        **failure_statistics(subjects, samples["watches"], failures, settings),
        **repair_times(subjects, failures),
        "lead_time_estimates": waits(samples["lead_time_samples"], "echelon", "requester_id"),
        "restore_time_estimates": waits(samples["restore_time_samples"], "ship_class", "ship_id"),
        "ao_intervals": ao_intervals(samples["downtime_samples"], settings),
    }
