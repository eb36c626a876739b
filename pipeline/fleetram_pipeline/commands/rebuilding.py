"""The steps that make the results from `records`: trace, then compute."""

from concurrent.futures import ThreadPoolExecutor
from importlib import import_module

from fleetram_pipeline import models
from fleetram_pipeline.commands.state import Run
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.results.computing import compute_results, last_inbox_run
from fleetram_pipeline.warehouse.connection import plan_lightly_if_small, rows, value
from fleetram_schemas.message import Message

_LINKS_SHOWN = 10
_NO_DAYS = {
    "operating": Message(
        "The window has no days for any ship. Check --from and --to, and that operating_hours names the ships in "
        "`ships` for days when they were in service and for years that have consumption lines. "
        "An hour meter gives hours only from its second reading on."
    ),
    "calendar": Message(
        "The window has no days for any ship. On calendar time it runs from the first consumption line or failure "
        "report to the last. Check --from and --to, and that some ship was in service then."
    ),
}


def trace(run: Run) -> None:
    if not run.rebuild:
        run.progress(Message("Nothing has changed: the results stand"))
        return
    run.progress(Message("Tracing failures"))
    # The statistics' libraries are slow to import, which can pass while DuckDB works.
    with run.timing("trace"), ThreadPoolExecutor(1) as background:
        background.submit(import_module, "fleetram_pipeline.results.estimates")
        run.working.clear_results()
        plan_lightly_if_small(run.db)
        models.prepare(run.db, run.settings, run.from_day, run.to_day, run.started_at.date())
        _refuse_alias_loops(run)
        _refuse_equipment_loops(run)
        models.build(run.db, models.in_stages("tracing"))
    # Forgetting the only file of ships must be possible, and leaves no results.
    if run.command != "forget" and not value(run.db, "SELECT count(*) FROM windows"):
        raise FleetramError(_NO_DAYS[run.settings.clock])


def _refuse_alias_loops(run: Run) -> None:
    models.build(run.db, ["alias_loops"])
    loops = rows(run.db, "FROM alias_loops ORDER BY kind, file, sheet, row_number")
    if loops and run.command != "forget":
        links = "; ".join(f"{link['alias']} → {link['id']} ({link['place']})" for link in loops[:_LINKS_SHOWN])
        raise FleetramError(
            Message(
                "The aliases go round in a loop: {links}. "
                "Remove the row whose `alias` is the name that you want to keep. Nothing was loaded.",
                links=links,
            )
        )


def _refuse_equipment_loops(run: Run) -> None:
    models.build(run.db, ["equipment_loops"])
    loops = rows(run.db, "FROM equipment_loops ORDER BY ALL")
    if loops and run.command != "forget":
        links = "; ".join(
            f"{row['equipment_id']} → {row['parent_id']} ({row['place']})" for row in loops[:_LINKS_SHOWN]
        )
        raise FleetramError(
            Message(
                "The equipment's parents go round in a loop: {links}. "
                "Leave `parent_id` blank for the one that is at the top. Nothing was loaded.",
                links=links,
            )
        )


def compute(run: Run) -> None:
    if run.rebuild:
        run.progress(Message("Computing figures and statistics"))
        with run.timing("compute"):
            compute_results(run.db, run.settings, run.run_id if run.command == "run" else last_inbox_run(run.db))
