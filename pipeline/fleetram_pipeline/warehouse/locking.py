"""One run at a time changes a warehouse, in a folder of its own."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

import filelock

from fleetram_pipeline.messages.errors import FleetramError, PassingError
from fleetram_pipeline.warehouse.failed_runs import KILLED, record_failure
from fleetram_pipeline.warehouse.files import companion
from fleetram_pipeline.warehouse.rights import private_folder
from fleetram_schemas.message import Message


@contextmanager
def one_at_a_time(path: Path) -> Iterator[None]:
    if path.is_dir():
        raise FleetramError(
            Message("{path} is a folder. Give --warehouse a file name, such as fleet.duckdb.", path=path)
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(companion(path, "lock"), thread_local=False)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise PassingError(
            Message("Another run is already working on {path}. Wait for it to end.", path=path)
        ) from None
    try:
        yield
    finally:
        lock.release()


def fresh_draft(path: Path) -> Path:
    """An empty, private folder to work in. One that is there already was left by a run that was killed."""
    folder = companion(path, "draft")
    if folder.exists():
        began = datetime.fromtimestamp(folder.stat().st_mtime)
        shutil.rmtree(folder)
        record_failure(path, began, KILLED)
    private_folder(folder)
    return folder


def killed_at(path: Path) -> datetime | None:
    """When a run began that has left its working copy behind, and no longer holds the lock."""
    folder = companion(path, "draft")
    if not folder.exists():
        return None
    try:
        with filelock.FileLock(companion(path, "lock"), blocking=False):
            return datetime.fromtimestamp(folder.stat().st_mtime)
    except OSError:
        # It is still at work, has just ended, or the lock is not ours to try.
        return None
