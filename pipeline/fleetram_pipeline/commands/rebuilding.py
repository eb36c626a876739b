"""The steps that make the results from `records`: trace, then compute."""

from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

from fleetram_pipeline import models
from fleetram_pipeline.commands.state import Run
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results import findings
from fleetram_pipeline.warehouse.connection import value


def trace(run: Run) -> None:
    if not run.rebuild:
        run.progress("Nothing has changed: the results stand")
        return
    run.progress("Tracing failures")
    # The statistics' libraries take seconds to import, which can pass while DuckDB works.
    with run.timing("trace"), ThreadPoolExecutor(1) as background:
        run.working.clear_results()
        models.prepare(run.db, run.settings, run.from_day, run.to_day, run.started_at.date())
        background.submit(
            lambda: [import_module(name) for name in ("fleetram_pipeline.results.estimates", "lifelines")]
        )
        models.build(run.db, models.TRACE)
    # Forgetting the only file of ships must be possible, and leaves no results.
    if run.command != "forget" and not value(run.db, "SELECT count(*) FROM windows"):
        raise FleetramError(
            "The window has no days for any ship. Check --from and --to, and that operating_hours names the ships "
            "in `ships` for days when they were in service and for years that have consumption lines."
        )


def compute(run: Run) -> None:
    if run.rebuild:
        from fleetram_pipeline.results.estimates import estimating

        run.progress("Computing figures and statistics")
        with run.timing("compute"):
            models.build(run.db, models.SHIPS)
            looked = value(run.db, "SELECT max(run_id) FROM audit.runs WHERE command = 'run'")
            with estimating(run.db, run.settings):
                models.build(run.db, models.DETAILS)
                findings.find(run.db, run.run_id if run.command == "run" else looked)
