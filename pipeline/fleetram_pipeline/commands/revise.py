"""Rebuild results without an inbox: after withdrawing a file, or in a copy for another window."""

from datetime import date
from pathlib import Path

from fleetram_pipeline.commands.rebuilding import compute, trace
from fleetram_pipeline.commands.run import check_window, publish, recording_failure
from fleetram_pipeline.commands.state import Run
from fleetram_pipeline.commands.summary import RunSummary
from fleetram_pipeline.ingest.inbox import inbox_name
from fleetram_pipeline.loading import withdrawal
from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.messages.progress import Progress
from fleetram_pipeline.warehouse.connection import require_warehouse
from fleetram_pipeline.warehouse.history import last_run, last_settings
from fleetram_pipeline.warehouse.working_copy import working_on
from fleetram_schemas.message import Message
from fleetram_schemas.settings import Settings


def forget(
    warehouse: Path, file: str | None, every_delivery: bool, delivery: int | None, progress: Progress
) -> RunSummary:
    if (file is None and delivery is None) or (every_delivery and delivery is not None):
        raise FleetramError(
            Message("Name a file, with or without --all, or give --delivery N. `fleetram forget --list` shows them.")
        )
    require_warehouse(warehouse)
    with recording_failure(warehouse, "forget"), working_on(warehouse, Settings().wait_seconds, progress) as working:
        last = last_run(working.db)
        run = Run(working, last_settings(working.db), last["from_day"], last["to_day"], progress, command="forget")
        name, taken, left = withdrawal.forget(working.db, _path(file), every_delivery, delivery)
        progress(Message("Withdrew {taken:,} rows of {name}; they stay in audit", taken=taken, name=name))
        if left and delivery is None:
            run.intake.warnings.append(
                Message(
                    "{name}: {left:,} earlier deliveries of it still count; --all withdraws them", name=name, left=left
                )
            )
        return _rebuild(run)


def _path(file: str | None) -> str | None:
    return file and inbox_name(file.replace("\\", "/"))


def extract(warehouse: Path, file: Path, from_day: date | None, to_day: date | None, progress: Progress) -> RunSummary:
    require_warehouse(warehouse)
    check_window(from_day, to_day)
    if file.exists():
        raise FleetramError(Message("{file} already exists. Name a new file, or delete that one first.", file=file))
    with (
        recording_failure(file, "extract"),
        working_on(file, Settings().wait_seconds, progress, source=warehouse) as working,
    ):
        return _rebuild(Run(working, last_settings(working.db), from_day, to_day, progress, command="extract"))


def _rebuild(run: Run) -> RunSummary:
    run.configuration = last_run(run.db).get("configuration")
    trace(run)
    compute(run)
    return publish(run)
