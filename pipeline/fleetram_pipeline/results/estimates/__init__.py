"""Fill the tables of statistics: SQL models give the samples, and `fleetram_pipeline.stats` does the arithmetic."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import polars as pl

from fleetram_pipeline import models
from fleetram_pipeline.results.estimates.durations import ao_intervals, repair_times, waits
from fleetram_pipeline.results.estimates.effects import maintenance_effects
from fleetram_pipeline.results.estimates.failures import failure_statistics
from fleetram_pipeline.results.estimates.targets import target_results
from fleetram_pipeline.results.estimates.verified import fill_verified
from fleetram_pipeline.warehouse.connection import Database
from fleetram_schemas.settings import Settings

SAMPLES = (*models.in_stages("samples"), "target_samples", "availability_samples", "task_samples")


@contextmanager
def estimating(db: Database, settings: Settings) -> Iterator[None]:
    """The arithmetic is done on another thread while the block runs. The tables are filled when it ends."""
    models.build(db, SAMPLES)
    samples = {name: db.sql(f"FROM {name}").pl() for name in SAMPLES}
    with ThreadPoolExecutor(1) as background:
        tables = background.submit(_statistics, samples, settings)
        fill_verified(db, settings)
        yield
        for name, rows in tables.result().items():
            models.store(db, name, rows)


def _statistics(samples: dict[str, pl.DataFrame], settings: Settings) -> dict[str, pl.DataFrame]:
    subjects, failures = samples["subjects"].sort("subject"), samples["subject_failures"]
    intervals = ao_intervals(samples["downtime_samples"], settings)
    targets, outages = samples["target_samples"], samples["availability_samples"]
    return {
        **failure_statistics(subjects, samples["watches"], failures, settings),
        **repair_times(subjects, failures),
        "lead_time_estimates": waits(samples["lead_time_samples"], "echelon", "requester_id"),
        "restore_time_estimates": waits(samples["restore_time_samples"], "ship_class", "ship_id"),
        "ao_intervals": intervals,
        "maintenance_effects": maintenance_effects(samples["task_samples"], settings.confidence),
        "target_results": target_results(targets, outages, intervals, settings.confidence),
    }
