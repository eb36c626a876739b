"""Replace a report whole: its files are written aside, and moved in together."""

import errno
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from fleetram_pipeline.reports import staleness
from fleetram_pipeline.warehouse.rights import copy_access, private_folder
from fleetram_schemas.message import Message

_WAITING = "newer-report"
_STAGING = ".report-"


@dataclass
class Written:
    staging: Path
    """Where to write."""
    folder: Path
    """Where it has ended up."""
    warning: str | None = None


@contextmanager
def replacing(folder: Path) -> Iterator[Written]:
    """Windows will not move an open file. If the old report has one, it stays, and the new report goes beside it."""
    folder.mkdir(parents=True, exist_ok=True)
    # Not a temporary folder of the system's kind: on Windows, its files would keep their owner-only rights when moved.
    work = folder / f"{_STAGING}{secrets.token_hex(4)}"
    try:
        written = Written(work / "new", folder)
        private_folder(work)
        written.staging.mkdir()
        yield written
        names = [path.relative_to(written.staging) for path in sorted(written.staging.rglob("*")) if path.is_file()]
        _keep_access(names, written.staging, folder)
        attempt = 0
        while held := _move_in(names, written.staging, written.folder, work / "old"):
            attempt += 1
            written.folder = folder / (_WAITING if attempt == 1 else f"{_WAITING}-{attempt}")
            _mirror_folders(names, folder, written.folder)
            written.warning = Message(
                "{held} is open, so the old report stays, and the new one is in {folder}",
                held=held,
                folder=written.folder,
            )
    finally:
        shutil.rmtree(work, ignore_errors=True)
    if not attempt:
        _clear_waiting(names, folder)
        staleness.clear(folder, names)


def _keep_access(names: list[Path], staging: Path, folder: Path) -> None:
    """Each file gets the rights of the one that it replaces, and a new one those of the least open of them."""
    old = [folder / name for name in names if (folder / name).is_file()]
    if not old:
        return
    least_open = min(old, key=lambda file: (file.stat().st_mode & 0o077).bit_count())
    for name in names:
        copy_access(folder / name if folder / name in old else least_open, staging / name)


def _mirror_folders(names: list[Path], folder: Path, waiting: Path) -> None:
    """Where a report waits beside the old one, its inner folders are as closed as the old one's."""
    for inner in sorted({name.parent for name in names} - {Path()}):
        (waiting / inner).mkdir(parents=True, exist_ok=True)
        copy_access(folder / inner, waiting / inner)


def _move_in(names: list[Path], staging: Path, folder: Path, aside: Path) -> Path | None:
    """Move all the files or none. Returns the one that is held open, if one is."""
    for name in names:
        (aside / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
    moves = [(folder / name, aside / name) for name in names if (folder / name).is_file()]
    moves += [(staging / name, folder / name) for name in names]
    for done, (source, target) in enumerate(moves):
        try:
            source.replace(target)
        except BaseException as error:
            for origin, place in reversed(moves[:done]):
                place.replace(origin)
            # A network share says "busy" where Windows itself says "denied".
            held = isinstance(error, OSError) and error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY)
            if held and target.is_relative_to(aside):
                return source
            raise
    return None


def _clear_waiting(names: list[Path], folder: Path) -> None:
    """Remove this report's copies that waited beside an open one, and nothing else."""
    for waiting in folder.iterdir():
        if re.fullmatch(rf"{_WAITING}(-\d+)?", waiting.name):
            for name in names:
                with suppress(OSError):
                    (waiting / name).unlink()
            for inner in sorted({parent for name in names for parent in name.parents}, reverse=True):
                with suppress(OSError):
                    (waiting / inner).rmdir()
