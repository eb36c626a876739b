"""Publish a run, and then see to its backup, its logbook and the report that it has outdated."""

from datetime import datetime

from fleetram_pipeline.commands.state import Run
from fleetram_pipeline.messages.errors import FleetramError, os_cause
from fleetram_pipeline.reports import staleness
from fleetram_pipeline.warehouse import backups
from fleetram_pipeline.warehouse.damage import write_checksums
from fleetram_pipeline.warehouse.failed_runs import failed_runs, failure_log, mark_of
from fleetram_pipeline.warehouse.logbook import contents_of, read_logbook, update_logbook
from fleetram_pipeline.warehouse.rights import copy_access
from fleetram_schemas.message import Message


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
