"""Compute the results of a run, and ready a finished warehouse for the same models."""

from fleetram_pipeline import models
from fleetram_pipeline.warehouse import migrations
from fleetram_pipeline.warehouse.connection import Database, value
from fleetram_pipeline.warehouse.history import last_run, last_settings
from fleetram_schemas import doubts
from fleetram_schemas.catalog import RESULTS, ddl
from fleetram_schemas.settings import Settings


def prepare_as_last_run(db: Database) -> Settings:
    """Give the models, and queries that use their formulas, the latest run's settings, window and day.

    A warehouse of an older format lacks some results. The connection then gets them all anew, in memory.
    """
    run, settings = last_run(db), last_settings(db)
    models.prepare(db, settings, run["from_day"], run["to_day"], run["started_at"].date())
    if value(db, "SELECT version FROM audit.format") < migrations.current_format():
        _recompute_in_memory(db, settings)
    return settings


def compute_results(db: Database, settings: Settings, inbox_run_id: int) -> None:
    """Fill the tables of results and of findings. `inbox_run_id` is the latest run that looked at the inbox."""
    from fleetram_pipeline.results import findings
    from fleetram_pipeline.results.estimates import estimating

    with estimating(db, settings):
        models.build(db, models.RESULT_MODELS)
        findings.find(db, inbox_run_id)
    if value(db, "SELECT NOT bool_and(failures_known) FROM ship_evidence"):
        for table in (table for table in RESULTS.values() if table.withheld):
            db.execute(f"UPDATE {table.path} SET {', '.join(f'{name} = NULL' for name in table.withheld)}")


def last_inbox_run(db: Database) -> int:
    return int(value(db, "SELECT coalesce(max(run_id), 0) FROM audit.runs WHERE command = 'run'"))


def _recompute_in_memory(db: Database, settings: Settings) -> None:
    migrations.present_as_current(db)
    db.execute("USE memory")
    for table in doubts.DOUBTS:
        db.execute(f"DROP VIEW IF EXISTS {table.path}; {ddl(table)}")
    compute_results(db, settings, last_inbox_run(db))
