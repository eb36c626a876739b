"""Fill the tables of statistics: SQL models give the samples, and `pipeline.stats` does the arithmetic."""

from pipeline import models
from pipeline.estimates.durations import store_ao_intervals, store_repair_times, store_waits
from pipeline.estimates.failures import store_failure_statistics
from pipeline.warehouse.connection import Database
from schemas.settings import Settings


def estimate(db: Database, settings: Settings) -> None:
    models.build(db, models.SAMPLES)
    store_failure_statistics(db, settings)
    store_repair_times(db)
    store_waits(db)
    store_ao_intervals(db, settings)
