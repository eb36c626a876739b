"""Checked copies of the latest states that a warehouse has had."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from fleetram_pipeline.messages.errors import FleetramError
from fleetram_pipeline.warehouse.connection import DamagedError, Database, rows
from fleetram_pipeline.warehouse.damage import Block, blocks_of, checksums_file, require_sound, write_checksums
from fleetram_pipeline.warehouse.files import companion, copy_time, copy_with_log, flush
from fleetram_pipeline.warehouse.logbook import lineage_of
from fleetram_pipeline.warehouse.rights import copy_access, keep_for_writers, private_folder
from fleetram_schemas.message import Message

_NAME = re.compile(r"(\d+)_(\d{8}-\d{6})_run(\d+)_([0-9a-f]{8})\.duckdb")
_TIME = "%Y%m%d-%H%M%S"


@dataclass(frozen=True)
class State:
    """A warehouse is in the state that the last run to rebuild its results gave it."""

    lineage: str
    run_id: int
    finished_at: datetime


@dataclass(frozen=True)
class Backup:
    number: int
    """They are ordered by this, since a clock can be wrong."""
    path: Path
    state: State


def state_of(db: Database) -> State:
    [run] = rows(db, "SELECT run_id, finished_at FROM audit.runs ORDER BY rebuilt DESC, run_id DESC LIMIT 1")
    return State(lineage_of(db), run["run_id"], run["finished_at"].replace(microsecond=0))


def folder_of(warehouse: Path, backup_folder: str | None) -> Path:
    return companion(warehouse.parent / Path(backup_folder or "").expanduser() / warehouse.name, "backups")


def backups_in(folder: Path) -> list[Backup]:
    """The latest first."""
    found = []
    for path in folder.iterdir() if folder.is_dir() else ():
        if parts := _NAME.fullmatch(path.name):
            state = State(parts[4], int(parts[3]), datetime.strptime(parts[2], _TIME))
            found.append(Backup(int(parts[1]), path, state))
    return sorted(found, key=lambda backup: backup.number, reverse=True)


def fault_of(path: Path) -> Exception | None:
    try:
        require_sound(path)
    except (FleetramError, OSError) as error:
        return error
    return None


def keep(
    warehouse: Path, blocks: list[Block], state: State, changed: bool, folder: Path, most: int
) -> Iterator[Message]:
    """Back up the warehouse, just published as `blocks`, unless its state has a sound backup. Yields warnings.

    Older ones go only once that is so, and only those of this warehouse.
    """
    everyones = backups_in(folder)
    own = [backup for backup in everyones if backup.state.lineage == state.lineage]
    faults = {backup: fault_of(backup.path) for backup in own}
    if changed or not own or own[0].state != state or faults[own[0]]:
        number = everyones[0].number + 1 if everyones else 1
        name = f"{number:04}_{state.finished_at:{_TIME}}_run{state.run_id}_{state.lineage}.duckdb"
        _copy(warehouse, blocks, folder / name)
        own.insert(0, Backup(number, folder / name, state))
    for backup, fault in faults.items():
        if isinstance(fault, DamagedError):
            _remove(backup)
            yield Message(
                "the backup {path} was damaged, and has been removed; have its disk checked", path=backup.path
            )
    sound = [backup for backup in own if not faults.get(backup)]
    for backup in sound[most:]:
        _remove(backup)
    # The warehouse's rights may have been narrowed since these were made.
    for backup in sound[:most]:
        for file in (backup.path, checksums_file(backup.path)):
            copy_access(warehouse, file, writable=True)


def _copy(warehouse: Path, blocks: list[Block], target: Path) -> None:
    if not target.parent.is_dir():
        target.parent.parent.mkdir(parents=True, exist_ok=True)
        private_folder(target.parent)
        keep_for_writers(warehouse, target.parent)
    partial = target.with_name(f"{target.stem.rpartition('_')[2]}.partial")
    try:
        copy_with_log(warehouse, partial)
        flush(partial)
        if blocks_of(partial) != blocks:
            raise FleetramError(Message("the copy differs from what was published"))
        copy_time(warehouse, partial)
        copy_access(warehouse, partial, writable=True)
        partial.replace(target)
        write_checksums(target, blocks)
    finally:
        for file in (partial, companion(partial, "wal")):
            file.unlink(missing_ok=True)


def _remove(backup: Backup) -> None:
    # On Windows it may be open; then it goes on another night.
    with suppress(OSError):
        backup.path.unlink()
        checksums_file(backup.path).unlink()
