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
                f"{wanted} is the warehouse itself. Name a backup here, and the warehouse with --warehouse.",
                f"{wanted} 파일은 웨어하우스 자체입니다. 백업을 지정하고, 웨어하우스는 --warehouse 옵션에 주십시오.",
            )
        )
    fault = fault_of(path)
    if isinstance(fault, DamagedError):
        raise FleetramError(
            Message(
                f"{path} is damaged, or is no backup; nothing was changed. "
                "`fleetram restore --list` shows the sound ones.",
                f"{path} 파일은 손상되었거나 백업이 아니어서 아무것도 바꾸지 않았습니다. "
                "`fleetram restore --list` 명령으로 정상인 백업을 확인하십시오.",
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
    raise FleetramError(
        Message(
            f"There is no backup {wanted!r}. `fleetram restore --list` shows them.",
            f"해당하는 백업이 없습니다: {wanted!r}. `fleetram restore --list` 명령으로 목록을 확인하십시오.",
        )
    )


def _latest_sound(warehouse: Path, found: list[Backup], by_logbook: bool) -> tuple[Path, list[Message]]:
    lineage = read_logbook(warehouse).lineage
    own = [backup for backup in found if backup.state.lineage == lineage]
    if not own and (len({backup.state.lineage for backup in found}) > 1 or (lineage and by_logbook)):
        raise FleetramError(
            Message(
                f"The backups in {found[0].path.parent} may be of another warehouse. "
                "Name the one that you want; `fleetram restore --list` shows them.",
                f"{found[0].path.parent} 폴더의 백업은 다른 웨어하우스의 것일 수 있습니다. "
                "`fleetram restore --list` 명령으로 확인한 뒤 원하는 백업을 지정하십시오.",
            )
        )
    warnings: list[Message] = []
    for backup in own or found:
        fault = fault_of(backup.path)
        if fault is None:
            return backup.path, warnings
        if not isinstance(fault, DamagedError):
            raise fault
        warnings.append(
            Message(
                f"the backup {backup.path} is damaged, and was passed over",
                f"손상된 백업은 건너뛰었습니다: {backup.path}",
            )
        )
    raise FleetramError(
        Message(
            f"Every backup in {found[0].path.parent} is damaged; nothing was changed. "
            "Name a copy from elsewhere, or move the warehouse away and load every file again.",
            f"{found[0].path.parent} 폴더의 백업이 모두 손상되어 아무것도 바꾸지 않았습니다. "
            "다른 곳에 보관한 사본을 지정하거나, 웨어하우스를 다른 곳으로 옮긴 뒤 모든 파일을 다시 적재하십시오.",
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
            f"There are no backups in {places[0]}. If they are kept elsewhere, name that folder; "
            "for another warehouse, give --warehouse.",
            f"{places[0]} 폴더에 백업이 없습니다. 다른 곳에 보관했다면 그 폴더를 지정하고, "
            "다른 웨어하우스라면 --warehouse 옵션을 주십시오.",
        )
    )


def _backup_folder(warehouse: Path) -> str | None:
    logbook = read_logbook(warehouse)
    if logbook.lineage is None:
        with suppress(FleetramError), reading(warehouse) as db:
            return last_settings(db).backup_folder
    return logbook.backup_folder
