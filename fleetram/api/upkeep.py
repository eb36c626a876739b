"""Functions that look after a warehouse."""

from pathlib import Path

from fleetram.defaults import MAX_AGE_HOURS, WAREHOUSE
from fleetram_pipeline.commands import restore as restoring
from fleetram_pipeline.commands.restore import Restoration
from fleetram_pipeline.commands.status import Status, status_of


def status(*, warehouse: str | Path = WAREHOUSE, max_age_hours: float = MAX_AGE_HOURS) -> Status:
    """How the nights are going. A failed run, or a missing or damaged warehouse, is in the answer, and not raised."""
    return status_of(Path(warehouse), max_age_hours)


def restore(
    backup: int | str | Path | None = None, *, warehouse: str | Path = WAREHOUSE, list_only: bool = False
) -> Restoration:
    """Bring back the latest sound backup, or the one with that number or file, or the latest in that folder.

    The warehouse that it replaces is kept. With `list_only`, the backups are checked and listed, and nothing changes.
    """
    wanted = None if backup is None else str(backup)
    if list_only:
        return restoring.list_backups(Path(warehouse), wanted)
    return restoring.restore(Path(warehouse), wanted)
