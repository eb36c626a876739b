"""Replace a report whole: its files are written aside, and moved in together."""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

_WAITING = "newer-report"
_STAGING = ".report-"


@dataclass
class Delivery:
    staging: Path
    """Where to write."""
    folder: Path
    """Where it has ended up."""
    warning: str | None = None


@contextmanager
def replacing(folder: Path) -> Iterator[Delivery]:
    """If a file of the old report is open (Windows will not move it), that report stays, and the new one goes beside."""
    folder.mkdir(parents=True, exist_ok=True)
    # Not a temporary folder of the system's kind: on Windows, its files would keep their owner-only rights when moved.
    work = folder / f"{_STAGING}{secrets.token_hex(4)}"
    try:
        delivery = Delivery(work / "new", folder)
        delivery.staging.mkdir(parents=True)
        yield delivery
        attempt = 0
        while held := _move_in(delivery.staging, delivery.folder, work / "old"):
            attempt += 1
            delivery.folder = folder / (_WAITING if attempt == 1 else f"{_WAITING}-{attempt}")
            delivery.warning = f"{held} is open, so the old report stays, and the new one is in {delivery.folder}"
    finally:
        shutil.rmtree(work, ignore_errors=True)
    if not attempt:
        for stale in folder.glob(f"{_WAITING}*"):
            shutil.rmtree(stale, ignore_errors=True)


def _move_in(staging: Path, folder: Path, aside: Path) -> Path | None:
    """Returns the file that could not be moved, with all the others back in their places."""
    names = [path.relative_to(staging) for path in sorted(staging.rglob("*")) if path.is_file()]
    moved = []
    for name in names:
        (aside / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if (folder / name).is_file():
            try:
                (folder / name).replace(aside / name)
            except PermissionError:
                for back in moved:
                    (aside / back).replace(folder / back)
                return folder / name
            moved.append(name)
    for name in names:
        (staging / name).replace(folder / name)
    return None
