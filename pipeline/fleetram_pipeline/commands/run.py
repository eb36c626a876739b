"""The main job, step by step: ingest, trace, compute, publish and, if asked, report."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import date, datetime
from importlib import metadata
from pathlib import Path

import duckdb

from fleetram_pipeline.commands import configuration
from fleetram_pipeline.commands.feeds import stopped_feeds, stopped_warning
from fleetram_pipeline.commands.rebuilding import compute, trace
from fleetram_pipeline.commands.state import Request, Run
from fleetram_pipeline.commands.summary import RunSummary, summarise
from fleetram_pipeline.loading.deliveries import Loader
from fleetram_pipeline.loading.needs import lacking_tables
from fleetram_pipeline.messages.errors import FleetramError, PassingError, os_cause
from fleetram_pipeline.messages.progress import Progress, tell_warnings
from fleetram_pipeline.reports import staleness
from fleetram_pipeline.results.checks import check_results
from fleetram_pipeline.view import View
from fleetram_pipeline.warehouse import backups, migrations
from fleetram_pipeline.warehouse.connection import explaining, first_line, insert, rows, sql_file, value
from fleetram_pipeline.warehouse.damage import write_checksums
from fleetram_pipeline.warehouse.failed_runs import failed_runs, failure_log, mark_of, record_failure
from fleetram_pipeline.warehouse.history import code_hash, last_run, last_settings
from fleetram_pipeline.warehouse.logbook import contents_of, read_logbook, require_not_lost, update_logbook
from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_pipeline.warehouse.working_copy import WorkingCopy, working_on
from fleetram_schemas.audit import ROW_COUNTS, RUN_FIGURES
from fleetram_schemas.message import Message, joined
from fleetram_schemas.records import INPUTS
from fleetram_schemas.settings import Settings


def ingest(run: Run, request: Request) -> None:
    with run.timing("ingest"):
        loader = Loader(run.db, run.settings, run.run_id, run.progress)
        run.intake = intake = loader.load(request.inbox, request.replacing)
    refusals = refused(intake.refusals)
    if refusals and not request.keep_going:
        cure = Message("Nothing was loaded. --keep-going would load the other files.")
        raise FleetramError(joined("\n", [*refusals, cure]))
    if lack := lacking_tables(run.db, request.inbox, run.settings):
        warnings = [Message("{warning}.", warning=warning) for warning in intake.warnings]
        raise FleetramError(joined("\n", [*refusals, *warnings, lack]))
    last = last_run(run.db)
    same_grounds = last.get("command") == "run" and last["fingerprint"] == _fingerprint(run)
    run.rebuild = bool(intake.files_loaded) or run.working.edited or not same_grounds


def refused(refusals: Iterable[str]) -> list[Message]:
    return [Message("Refused {refusal}.", refusal=refusal) for refusal in refusals]


def publish(run: Run) -> RunSummary:
    run.progress(Message("Publishing"))
    if run.rebuild:
        only_loaded = run.command == "run" and not run.working.edited
        check_results(run.db, run.intake.reworked if only_loaded else INPUTS.values())
    finished_at = datetime.now()
    _record(run, finished_at)
    summary = summarise(View(run.db), run.working.path, run.intake)
    run.working.warnings += map(stopped_warning, stopped_feeds(run.db, finished_at.date(), run.settings))
    publish_and_keep(run, finished_at)
    return replace(summary, warnings=(*run.working.warnings, *summary.warnings))


def report(summary: RunSummary, folder: Path, lang: str | None, progress: Progress) -> RunSummary:
    from fleetram_pipeline.reports.writing import write_report

    progress(Message("Writing reports"))
    # If this is killed or fails, the note is what remains.
    staleness.mark(folder, staleness.OUTDATED)
    with suppress(OSError):
        update_logbook(summary.warehouse, reports=folder.absolute())
    try:
        written = write_report(summary.warehouse, folder, lang)
    except OSError as error:
        raise PassingError(
            Message(
                "The run was published, but its report cannot be written in {folder}: {cause}. "
                "Check that folder, then run `fleetram report`.",
                folder=folder,
                cause=os_cause(error),
            )
        ) from None
    except duckdb.Error as error:
        raise FleetramError(
            Message(
                "The run was published, but its report failed: {error}. Please report this.", error=first_line(error)
            )
        ) from error
    return replace(summary, reports=written.folder, warnings=(*summary.warnings, *filter(None, [written.warning])))


@dataclass(frozen=True)
class Steps:
    """The steps as they are to be called: plainly, or wrapped as an orchestrator's tasks."""

    ingest: Callable[[Run, Request], None] = ingest
    trace: Callable[[Run], None] = trace
    compute: Callable[[Run], None] = compute
    publish: Callable[[Run], RunSummary] = publish
    report: Callable[[RunSummary, Path, str | None, Progress], RunSummary] = report


def execute(request: Request, progress: Progress, steps: Steps | None = None) -> RunSummary:
    steps = steps or Steps()
    with recording_failure(request.warehouse):
        settings = check_request(request)
        with working_on(request.warehouse, settings.wait_seconds, progress) as working:
            run = _begin(working, settings, request, progress)
            try:
                steps.ingest(run, request)
                steps.trace(run)
                steps.compute(run)
            except FleetramError:
                # They may be why.
                tell_warnings(progress, working.warnings)
                raise
            summary = steps.publish(run)
        return steps.report(summary, request.reports, request.lang, progress) if request.reports else summary


def _begin(working: WorkingCopy, settings: Settings, request: Request, progress: Progress) -> Run:
    state = configuration.configuration_state(working.db, request)
    if state == "gone":
        working.warnings.append(configuration.GONE)
    settings = configuration.with_lasting(settings, last_settings(working.db), gone=state == "gone")
    return Run(working, settings, request.from_day, request.to_day, progress, configuration=state)


def check_request(request: Request) -> Settings:
    """The faults that show without reading a record."""
    require_not_lost(request.warehouse)
    configuration.require_inbox(request)
    if request.reports and request.reports.resolve().is_relative_to(request.inbox.resolve()):
        raise FleetramError(
            Message("Reports inside the inbox would be read as records. Give --reports a folder outside it.")
        )
    check_window(request.from_day, request.to_day)
    return configuration.read_settings(request)


def check_window(from_day: date | None, to_day: date | None) -> None:
    if from_day and to_day and from_day > to_day:
        raise FleetramError(
            Message(
                "The window has no days: --from {from_day} is after --to {to_day}. Swap them.",
                from_day=from_day,
                to_day=to_day,
            )
        )


@contextmanager
def recording_failure(warehouse: Path, command: str = "run") -> Iterator[None]:
    """Leave a record of any failure, and put those of the disk or of a model into a sentence."""
    started_at = datetime.now()
    try:
        try:
            with explaining(warehouse):
                yield
        except BrokenPipeError:
            # Whoever was reading the progress has gone: that is no fault of the disk.
            raise
        except (OSError, duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
            raise PassingError(
                Message(
                    "Cannot write {warehouse}: {error}. The warehouse is unchanged; "
                    "check its folder's free space and permissions.",
                    warehouse=warehouse,
                    error=first_line(error),
                )
            ) from error
        except (MemoryError, duckdb.OutOfMemoryException) as error:
            raise PassingError(
                Message("The run ran out of memory. Close other programs or change `memory_gb`, and run again.")
            ) from error
        except duckdb.Error as error:
            raise FleetramError(
                Message(
                    "The run failed, and the warehouse is unchanged: {error}. Please report this.",
                    error=first_line(error),
                )
            ) from error
    except BaseException as error:
        record_failure(warehouse, started_at, error, command)
        raise


def _fingerprint(run: Run) -> str:
    """Changes whenever the same records would give other results."""
    last_day = run.to_day or value(run.db, sql_file(__package__, "last_recorded_day")) or date.min
    grounds = (
        metadata.version("fleetram"),
        code_hash(),
        migrations.current_format(),
        run.settings.model_dump_json(),
        (run.from_day, run.to_day, min(last_day, run.started_at.date())),
        (run.intake.refusals, run.intake.warnings),
        rows(run.db, "FROM audit.editions WHERE relation = 'unclear' ORDER BY ALL"),
        rows(run.db, "SELECT file FROM audit.files WHERE (status, run_id) = ('ignored', ?) ORDER BY 1", run.run_id),
    )
    return hashlib.sha256(repr(grounds).encode()).hexdigest()[:16]


def _record(run: Run, finished_at: datetime) -> None:
    db, intake, run_id = run.db, run.intake, run.run_id
    headline = rows(db, "SELECT ships, ship_failures, mtbf_hours, mttr_hours, ai, ao FROM fleet_ram")
    record = {
        "run_id": run_id,
        "command": run.command,
        "started_at": run.started_at,
        "finished_at": finished_at,
        "status": "partial" if intake.refusals else "complete",
        "rebuilt": run.rebuild,
        "version": metadata.version("fleetram"),
        "settings": run.settings.model_dump_json(),
        "from_day": run.from_day,
        "to_day": run.to_day,
        **rows(db, "SELECT min(first_day) AS first_day, max(last_day) AS last_day FROM windows")[0],
        "files_loaded": intake.files_loaded,
        "files_unchanged": intake.files_unchanged,
        "files_refused": value(
            db, "SELECT count(DISTINCT file) FROM audit.files WHERE status = 'refused' AND run_id = ?", run_id
        ),
        **{column.name: intake.counts[column.name] for column in ROW_COUNTS},
        **(headline[0] if headline else {}),
        "findings": value(db, "SELECT count(*) FROM audit.findings"),
        **run.seconds,
        "fingerprint": _fingerprint(run),
        "configuration": run.configuration,
    }
    insert(db, "audit.runs", record)
    db.execute(f"INSERT INTO audit.run_figures SELECT {run_id}, {', '.join(RUN_FIGURES.names[1:])} FROM ship_ram")


def publish_and_keep(run: Run, finished_at: datetime) -> None:
    """What goes wrong after the swap is added to the working copy's warnings, since the run stands."""
    working, settings = run.working, run.settings
    if run.command == "extract":
        working.publish(finished_at)
        return
    entries = contents_of(run.db)
    state = backups.state_of(run.db)
    before, is_new = read_logbook(working.path), not working.path.exists()
    blocks = working.publish(finished_at)

    if run.rebuild:
        staleness.mark(before.reports, staleness.OUTDATED)
    copy_access(working.path, failure_log(working.path), writable=True)
    folder = backups.folder_of(working.path, settings.backup_folder)
    try:
        write_checksums(working.path, blocks)
        if run.command == "run":
            entries["failures_mark"] = mark_of(failed_runs(working.path))
        update_logbook(working.path, **entries, backup_folder=settings.backup_folder)
        # The demo starts anew each time.
        if is_new and not settings.synthetic and backups.backups_in(folder):
            working.warnings.append(
                Message(
                    "this warehouse was started anew, but {folder} holds backups of an earlier one. If that was lost "
                    "by mistake, name one of them to `fleetram restore`; they stay until you delete them",
                    folder=folder,
                )
            )
        if settings.backups:
            working.warnings += backups.keep(working.path, blocks, state, run.rebuild, folder, settings.backups)
    except (OSError, FleetramError) as error:
        cause = os_cause(error) if isinstance(error, OSError) else error
        working.warnings.append(
            Message(
                "the run was published, but NO BACKUP was made in {folder} ({cause}); "
                "check that folder's free space and permissions",
                folder=folder,
                cause=cause,
            )
        )
