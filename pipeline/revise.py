"""Rebuild results without an inbox: after withdrawing a file, or in a copy for another window."""

from datetime import date
from pathlib import Path

from pipeline.errors import FleetramError
from pipeline.ingest.inbox import inbox_name
from pipeline.progress import Progress
from pipeline.run import Run, check_window, compute, publish, recording_failure, trace
from pipeline.summary import RunSummary
from pipeline.warehouse import withdrawal
from pipeline.warehouse.connection import require_warehouse
from pipeline.warehouse.draft import drafting
from pipeline.warehouse.history import last_run, last_settings
from schemas.settings import Settings


def forget(warehouse: Path, file: str, every_delivery: bool, progress: Progress) -> RunSummary:
    require_warehouse(warehouse)
    with recording_failure(warehouse), drafting(warehouse, Settings().wait_seconds, progress) as draft:
        last = last_run(draft.db)
        run = Run(draft, last_settings(draft.db), last["from_day"], last["to_day"], progress, command="forget")
        name, taken, left = withdrawal.forget(draft.db, inbox_name(file.replace("\\", "/")), every_delivery)
        progress(f"Withdrew {taken:,} rows of {name}; they stay in audit")
        if left:
            run.intake.warnings.append(f"{name}: {left:,} earlier deliveries of it still count; --all withdraws them")
        return _rebuild(run)


def extract(warehouse: Path, file: Path, from_day: date | None, to_day: date | None, progress: Progress) -> RunSummary:
    require_warehouse(warehouse)
    check_window(from_day, to_day)
    if file.exists():
        raise FleetramError(f"{file} already exists. Name a new file, or delete that one first.")
    with recording_failure(file), drafting(file, Settings().wait_seconds, progress, source=warehouse) as draft:
        return _rebuild(Run(draft, last_settings(draft.db), from_day, to_day, progress, command="extract"))


def _rebuild(run: Run) -> RunSummary:
    trace(run)
    compute(run)
    return publish(run)
