"""Ask a finished warehouse questions that are kept as SQL files beside the code that asks them."""

from importlib import resources

from fleetram_pipeline import models
from fleetram_pipeline.warehouse.connection import Database
from fleetram_pipeline.warehouse.history import last_run, last_settings
from fleetram_schemas.settings import Settings


def query_text(package: str, name: str) -> str:
    """The package's `queries/<name>.sql`."""
    return resources.files(package).joinpath(f"queries/{name}.sql").read_text(encoding="utf-8")


def prepare_query(db: Database, package: str, name: str) -> str:
    """As `query_text`, with the models that it reads made ready. The connection must have been prepared."""
    query = query_text(package, name)
    models.build_for(db, query)
    return query


def prepare_as_last_run(db: Database) -> Settings:
    """Give the models, and queries that use their formulas, the latest run's settings, window and day."""
    run, settings = last_run(db), last_settings(db)
    models.prepare(db, settings, run["from_day"], run["to_day"], run["started_at"].date())
    return settings
