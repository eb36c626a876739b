"""Build in a copy of the warehouse and swap it in, so that a reader sees a whole run or none, and blocks nothing."""

import json
import os
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import TypeVar

import duckdb
import filelock

from pipeline.errors import FleetramError, PassingError
from pipeline.warehouse import migrations
from pipeline.warehouse.connection import Database, HeldError, connect
from pipeline.warehouse.history import last_run

Progress = Callable[[str], None]
T = TypeVar("T")


def beside(path: Path, suffix: str) -> Path:
    return path.with_name(f"{path.name}.{suffix}")


def record_failure(warehouse: Path, started_at: datetime, cause: str) -> None:
    """A failed run cannot write in the warehouse, so its record goes beside it."""
    record = {"started_at": started_at.isoformat(" ", "seconds"), "cause": cause}
    with suppress(OSError), beside(warehouse, "failed.jsonl").open("a", encoding="utf-8", errors="replace") as log:
        log.write(json.dumps(record, ensure_ascii=False) + "\n")


class Draft:
    """The next state of a warehouse. Make one with `drafting`."""

    db: Database

    def __init__(self, path: Path, wait_seconds: float, progress: Progress) -> None:
        self.path = path
        self.edited = False
        """Whether someone has written to the warehouse since we published it."""
        self._folder = beside(path, "draft")
        self._file = self._folder / "next.duckdb"
        self._ready = beside(path, "ready")
        self._wait_seconds = wait_seconds
        self._progress = progress
        self._connections = ExitStack()
        self._original: tuple[int, ...] | None = None

    def open(self, source: Path | None) -> None:
        if self._folder.exists():
            began = datetime.fromtimestamp(self._folder.stat().st_mtime)
            record_failure(self.path, began, "The run was killed; the next one cleared its draft away.")
            shutil.rmtree(self._folder)
        self._folder.mkdir()
        base = None
        if source:
            base = self._patiently(lambda: self._copy_other(source), HeldError)
        elif self.path.exists() or self._ready.exists():
            base = self._patiently(self._copy, HeldError)
        self.db = self._connections.enter_context(connect(self._file, read_only=False))
        self.db.execute("SET temp_directory = ?", [str(self._folder / "spill")])
        if base is None:
            migrations.create(self.db)
            return
        migrations.migrate(self.db, base, backup=source is None)
        published_at = last_run(self.db).get("finished_at")
        self.edited = published_at is None or base.stat().st_mtime_ns != _nanoseconds(published_at)

    def publish(self, finished_at: datetime) -> None:
        self.db.execute("CHECKPOINT")
        self.db.close()
        with self._file.open("rb+") as file:
            os.fsync(file.fileno())
        # The stamp lets the next run tell whether anyone has written since.
        os.utime(self._file, ns=(_nanoseconds(finished_at),) * 2)
        if self._fingerprint() != self._original:
            raise PassingError(f"{self.path} was changed during the run, so nothing was published. Run again.")
        self._file.replace(self._ready)
        if os.name == "nt":
            self._connections.close()
        try:
            self._patiently(self._swap, PermissionError)
        except PermissionError:
            raise PassingError(
                f"The run has finished, but {self.path} is open in another program and cannot be replaced. "
                f"The results wait in {self._ready.name}; close that program and run again."
            ) from None

    def close(self) -> None:
        with suppress(duckdb.Error):
            self._connections.close()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _copy(self) -> Path:
        """Copy the latest state, and hold the warehouse read-only so that no writer can start."""
        base = self._ready if self._ready.exists() else self.path
        if not self.path.exists():
            shutil.copyfile(base, self._file)
            return base
        with connect(self.path, read_only=True) as db:
            migrations.check_format(db, self.path)
        self._original = self._fingerprint()
        log = beside(self.path, "wal")
        if base == self._ready and any(
            p.stat().st_mtime_ns > base.stat().st_mtime_ns for p in (self.path, log) if p.exists()
        ):
            kept = self._ready.replace(beside(self.path, f"{datetime.now():%Y%m%d-%H%M%S}.unpublished"))
            self._progress(f"Someone wrote to the warehouse while a run waited to replace it; that run is in {kept}")
            base = self.path
        # Closing any handle on a file drops this process's lock on it, so the hold comes after the copy.
        shutil.copyfile(base, self._file)
        shutil.copymode(self.path, self._file)
        if base == self.path and log.exists():
            shutil.copyfile(log, beside(self._file, "wal"))
        self._connections.enter_context(connect(self.path, read_only=True))
        return base

    def _copy_other(self, source: Path) -> Path:
        with connect(source, read_only=True) as db:
            migrations.check_format(db, source)
        shutil.copyfile(source, self._file)
        if beside(source, "wal").exists():
            shutil.copyfile(beside(source, "wal"), beside(self._file, "wal"))
        return source

    def _swap(self) -> None:
        # A dead writer's log is in the new file by now. Left beside it, it would be replayed twice.
        beside(self.path, "wal").unlink(missing_ok=True)
        self._ready.replace(self.path)

    def _fingerprint(self) -> tuple[int, ...] | None:
        files = [path.stat() for path in (self.path, beside(self.path, "wal")) if path.exists()]
        return (
            tuple(n for status in files for n in (status.st_size, status.st_mtime_ns)) if self.path.exists() else None
        )

    def _patiently(self, attempt: Callable[[], T], obstacle: type[Exception]) -> T:
        deadline = time.monotonic() + self._wait_seconds
        told = False
        while True:
            try:
                return attempt()
            except obstacle as error:
                if time.monotonic() >= deadline:
                    raise
                if not told:
                    self._progress(f"Waiting up to {self._wait_seconds:g} s: {error}")
                    told = True
                time.sleep(0.25)


def _nanoseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1e6) * 1000


@contextmanager
def drafting(path: Path, wait_seconds: float, progress: Progress, source: Path | None = None) -> Iterator[Draft]:
    """A draft of the warehouse at `path`, thrown away unless it is published. One run at a time.

    With `source`, the draft starts as a copy of that warehouse.
    """
    path = path.resolve()
    if path.is_dir():
        raise FleetramError(f"{path} is a folder. Give --warehouse a file name, such as fleet.duckdb.")
    path.parent.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(beside(path, "lock"), thread_local=False)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        raise FleetramError(f"Another run is already working on {path}. Wait for it to end.") from None
    draft = Draft(path, wait_seconds, progress)
    try:
        draft.open(source)
        yield draft
    finally:
        draft.close()
        lock.release()
