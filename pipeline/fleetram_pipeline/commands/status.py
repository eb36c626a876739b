"""Whether the nights are going well, for a person or a monitor. It changes nothing."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from fleetram_pipeline.commands import configuration
from fleetram_pipeline.commands.feeds import Feed, feeds_of, stopped_warning
from fleetram_pipeline.commands.run import refused
from fleetram_pipeline.messages.errors import FleetramError, os_cause
from fleetram_pipeline.view import View
from fleetram_pipeline.warehouse import backups, migrations
from fleetram_pipeline.warehouse.connection import Database, reading, require_warehouse, rows
from fleetram_pipeline.warehouse.damage import require_sound
from fleetram_pipeline.warehouse.failed_runs import FailedRun, failed_runs, failed_since
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_pipeline.warehouse.locking import killed_at
from fleetram_pipeline.warehouse.logbook import last_success, read_logbook, require_not_lost
from fleetram_schemas.message import Message, changed, joined

_CLOCK_SLACK_HOURS = 1.5
"""Runs are recorded in local time, which goes back an hour when summer time ends."""
_KILLED = Message("The run was killed.")
NO_BACKUP = Message("the warehouse as it stands has no backup; the next run makes one, or says why it cannot")


@dataclass(frozen=True)
class Status:
    """How the nights are going. `ok` is false if there are `problems`."""

    warehouse: Path
    problems: tuple[str, ...] = ()
    """The last run failed, the last success is too old, or the warehouse cannot be read."""
    last_success: datetime | None = None
    age_hours: float | None = None
    last_run_failed: bool = False
    last_failure: FailedRun | None = None
    """Its `started_at` and `cause`, whether or not a run has succeeded since."""
    tables: tuple[Feed, ...] = ()
    """Each with its `table`, `newest_record`, `age_days` and `last_delivery`, and whether it has `stopped`."""
    grave: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        return not self.problems

    def as_dict(self) -> dict[str, Any]:
        return {"ok": self.ok, **asdict(self)}


def status_of(warehouse: Path, max_age_hours: float, now: datetime | None = None) -> Status:
    if not max_age_hours > 0:
        raise FleetramError(Message("--max-age-hours must be more than 0."))
    now, warehouse = now or datetime.now(), warehouse.resolve()
    try:
        require_not_lost(warehouse)
        require_warehouse(warehouse)
        require_sound(warehouse)
        with reading(warehouse) as db:
            status = _from_warehouse(db, warehouse, now)
    except FleetramError as error:
        status = Status(warehouse, (error.message,), read_logbook(warehouse).last_success)
    except OSError as error:
        status = Status(warehouse, (_unreadable(error),), read_logbook(warehouse).last_success)
    try:
        status = _with_failures(status)
    except OSError as error:
        status = replace(status, problems=(*status.problems, _unreadable(error)))
    if status.last_success:
        status = replace(status, age_hours=(now - status.last_success).total_seconds() / 3600)
    return replace(status, problems=(*status.problems, *_problems(status, max_age_hours)))


def _unreadable(error: OSError) -> Message:
    cause = os_cause(error)
    return Message("Cannot read {filename}: {cause}.", filename=error.filename, cause=cause)


def _from_warehouse(db: Database, warehouse: Path, now: datetime) -> Status:
    runs = rows(db, "FROM audit.runs WHERE command = 'run' ORDER BY run_id DESC LIMIT 1")
    last = runs[0] if runs else {}
    feeds = feeds_of(db, now.date(), last_settings(db))
    warnings = [configuration.GONE] if last.get("configuration") == "gone" else []
    warnings += [stopped_warning(feed.table) for feed in feeds if feed.stopped]
    if _lacks_backup(db, warehouse):
        warnings.append(NO_BACKUP)
    # An older format grades no findings until its next run.
    graded = migrations.check_format(db, warehouse) == migrations.current_format()
    return Status(
        warehouse,
        last_success=last_success(db),
        last_run_failed=last.get("status") == "partial",
        last_failure=_last_partial_run(db),
        tables=tuple(feeds),
        grave=tuple(View(db).grave[1:]) if graded else (),
        warnings=tuple(warnings),
    )


def _lacks_backup(db: Database, warehouse: Path) -> bool:
    settings = last_settings(db)
    try:
        kept = backups.backups_in(backups.folder_of(warehouse, settings.backup_folder))
    except PermissionError:
        # The folder is closed to a monitor's account, which cannot tell.
        return False
    return settings.backups > 0 and backups.state_of(db) not in [backup.state for backup in kept]


def _last_partial_run(db: Database) -> FailedRun | None:
    """One that went on past refused files was published, and so is not in the record of failures."""
    for run in rows(db, "FROM audit.runs WHERE status = 'partial' ORDER BY run_id DESC LIMIT 1"):
        files = rows(db, "FROM audit.files WHERE status = 'refused' AND run_id = ?", run["run_id"])
        refusals = [joined(": ", (row["file"], Message.of(row["message"], row.get("message_ko")))) for row in files]
        return FailedRun(run["started_at"], joined("\n", refused(refusals)))
    return None


def _with_failures(status: Status) -> Status:
    if began := killed_at(status.warehouse):
        return replace(status, last_run_failed=True, last_failure=FailedRun(began, _KILLED))
    failures = failed_runs(status.warehouse)
    if not failures:
        return status
    latest, mark = failures[-1], read_logbook(status.warehouse).failures_mark
    if mark is None:
        # Without the logbook, only the clock can tell. The record's times are cut to the second.
        is_last = status.last_success is None or latest.started_at >= status.last_success.replace(microsecond=0)
    else:
        is_last = failed_since(mark, failures)
    if is_last:
        return replace(status, last_run_failed=True, last_failure=latest)
    partial = status.last_failure
    if partial and (status.last_run_failed or partial.started_at > latest.started_at):
        return status
    return replace(status, last_failure=latest)


def _problems(status: Status, max_age_hours: float) -> Iterator[Message]:
    if status.last_run_failed:
        yield Message("The last run failed.")
    if status.age_hours is None:
        yield Message("No run is known to have succeeded.")
    elif status.age_hours > max_age_hours:
        yield Message("The last success is more than {max_age_hours:g} hours old.", max_age_hours=max_age_hours)
    elif status.age_hours < -_CLOCK_SLACK_HOURS:
        yield Message("The last success is dated in the future, so its age is unknown. Check the clock, and run again.")


def status_lines(status: Status) -> Iterator[str]:
    """What stands above the table of tables."""
    if status.ok:
        yield Message("OK: the last run succeeded.")
    for problem in status.problems:
        yield Message("NOT OK: {problem}", problem=problem)
    if status.last_success and status.age_hours is not None:
        when, age = f"{status.last_success:%Y-%m-%d %H:%M}", f"{status.age_hours:,.1f}"
        if status.age_hours < 0:
            yield Message("Last success: {when}", when=when)
        else:
            yield Message("Last success: {when}, {age} hours ago", when=when, age=age)
    if failure := status.last_failure:
        when = f"{failure.started_at:%Y-%m-%d %H:%M}"
        yield Message("Last failure: {when}", when=when)
        yield changed(failure.cause, lambda text: f"  {text}".replace("\n", "\n  "))
    for warning in status.warnings:
        yield Message("Warning: {warning}.", warning=warning)
