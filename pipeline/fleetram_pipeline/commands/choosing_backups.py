"""List a warehouse's backups, and pick the one to restore."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.backups import Backup, backups_in, fault_of, folder_of
from fleetram_pipeline.warehouse.connection import DamagedError, reading
from fleetram_pipeline.warehouse.history import last_settings
from fleetram_pipeline.warehouse.logbook import read_logbook
from fleetram_schemas.message import Message


@dataclass(frozen=True)
class KeptBackup:
    number: int
    path: Path
    run_id: int
    finished_at: datetime
    sound: bool
    foreign: bool
    """It is of another warehouse that has had the same name."""


def listing(warehouse: Path, folder: str | None) -> list[KeptBackup]:
    lineage = read_logbook(warehouse).lineage
    return [
        KeptBackup(
            backup.number,
            backup.path,
            backup.state.run_id,
            backup.state.finished_at,
            sound=fault_of(backup.path) is None,
            foreign=lineage not in (None, backup.state.lineage),
        )
        for backup in _found(warehouse, folder)
    ]


def choose(warehouse: Path, wanted: str | None) -> tuple[Path, list[Message]]:
    """A sound backup, and a warning for each later one that was passed over."""
    if wanted is None or Path(wanted).is_dir():
        return _latest_sound(warehouse, _found(warehouse, wanted), by_logbook=wanted is None)
    path = Path(wanted) if Path(wanted).is_file() else _named(warehouse, wanted)
    if path.resolve() == warehouse:
        raise FleetramError(
            Message(
                "{wanted} is the warehouse itself. Name a backup here, and the warehouse with --warehouse.",
                wanted=wanted,
            )
        )
    fault = fault_of(path)
    if isinstance(fault, DamagedError):
        raise FleetramError(
            Message(
                "{path} is damaged, or is no backup; nothing was changed. "
                "`fleetram restore --list` shows the sound ones.",
                path=path,
            )
        )
    if fault:
        raise fault
    with reading(path):
        return path, []


def _named(warehouse: Path, wanted: str) -> Path:
    for backup in _found(warehouse, None):
        if wanted == backup.path.name or wanted.lstrip("0") == str(backup.number):
            return backup.path
    raise FleetramError(Message("There is no backup {wanted!r}. `fleetram restore --list` shows them.", wanted=wanted))


def _latest_sound(warehouse: Path, found: list[Backup], by_logbook: bool) -> tuple[Path, list[Message]]:
    lineage = read_logbook(warehouse).lineage
    own = [backup for backup in found if backup.state.lineage == lineage]
    if not own and (len({backup.state.lineage for backup in found}) > 1 or (lineage and by_logbook)):
        raise FleetramError(
            Message(
                "The backups in {parent} may be of another warehouse. Name the one that you want; "
                "`fleetram restore --list` shows them.",
                parent=found[0].path.parent,
            )
        )
    warnings: list[Message] = []
    for backup in own or found:
        fault = fault_of(backup.path)
        if fault is None:
            return backup.path, warnings
        if not isinstance(fault, DamagedError):
            raise fault
        warnings.append(Message("the backup {path} is damaged, and was passed over", path=backup.path))
    raise FleetramError(
        Message(
            "Every backup in {parent} is damaged; nothing was changed. "
            "Name a copy from elsewhere, or move the warehouse away and load every file again.",
            parent=found[0].path.parent,
        )
    )


def _found(warehouse: Path, folder: str | None) -> list[Backup]:
    """A folder that is named may be the `backup_folder`, or the one within it."""
    if folder:
        places = [Path(folder), folder_of(warehouse, str(Path(folder).absolute()))]
    else:
        places = [folder_of(warehouse, _backup_folder(warehouse))]
    for place in places:
        if found := backups_in(place):
            return found
    raise FleetramError(
        Message(
            "There are no backups in {places}. If they are kept elsewhere, name that folder; "
            "for another warehouse, give --warehouse.",
            places=places[0],
        )
    )


def _backup_folder(warehouse: Path) -> str | None:
    logbook = read_logbook(warehouse)
    if logbook.lineage is None:
        with suppress(FleetramError), reading(warehouse) as db:
            return last_settings(db).backup_folder
    return logbook.backup_folder
